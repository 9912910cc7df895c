import { BaseSequencer } from 'vitest/node';

const SLOW = /\/test\/(browser|durability|networks|train)\w*\/[^/]+$/;

/** Starts with the folders of slow tests, so that no core idles at the end while the other finishes one. */
export class SlowFirst extends BaseSequencer {
  async sort(files) {
    const sorted = await super.sort(files);
    return sorted.toSorted((a, b) => SLOW.test(b.moduleId) - SLOW.test(a.moduleId));
  }
}

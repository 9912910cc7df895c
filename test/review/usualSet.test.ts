import { expect, test } from 'vitest';
import { usualSet } from '../../src/core/beats/usualSet.ts';

test("an annotator sees their own set, else the default method's, else the latest run's, else a reference", () => {
  const set = (name, origin, annotator = null) => ({ name, origin, annotator });
  let sets = [
    set('fqrs', 'reference'),
    set('tracker', 'method'),
    set('annotator-b', 'annotator', 'annotator-b'),
    set('annotator-a', 'annotator', 'annotator-a'),
    set('svd', 'method'),
    set('pca', 'method'),
  ];
  for (const expected of ['annotator-a', 'tracker', 'pca', 'svd', 'fqrs', undefined]) {
    expect(usualSet(sets, 'annotator-a')?.name).toBe(expected);
    sets = sets.filter(({ name }) => name !== expected);
  }
});

import { onTestFinished } from 'vitest';
import { createBackend } from '../../src/main/api/createBackend.ts';
import { scratchFolder } from './scratchFolder.ts';

/** A back end on this study, in the test's own process, until the running test ends. */
export function openBackend(studyFolder) {
  const backend = createBackend({ userFolder: scratchFolder(), studyFolder });
  onTestFinished(() => backend.close());
  return backend;
}

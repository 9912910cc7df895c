import { closeSync, fsyncSync, mkdirSync, openSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { moveIntoPlace } from '../../neural/moveIntoPlace.ts';
import { partialPath } from './partialPaths.ts';

/** Is told of complete files that are about to move out of `aside`, in this order, and of what their writer returns. */
export type BeforePlacing<Result> = (aside: string, names: readonly string[], result: Result) => void;

/**
 * Lets `write` fill a hidden folder, then moves the files that it names into `folder`, in that order. No file has its
 * final name before all are complete.
 */
export async function writeAside(folder: string, write: (aside: string) => Promise<readonly string[]>): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const aside = partialPath(folder);
  mkdirSync(aside);
  try {
    const names = await write(aside);
    for (const name of names) flush(join(aside, name));
    for (const name of names) moveIntoPlace(join(aside, name), join(folder, name));
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}

function flush(path: string): void {
  const file = openSync(path, 'r+');
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

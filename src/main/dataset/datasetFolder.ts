import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../core/InputError.ts';
import { moveIntoPlace } from '../../neural/moveIntoPlace.ts';
import { isFolder } from '../files/FileSet.ts';
import { isPartialName, partialPath, removeAbandoned } from '../files/partialPaths.ts';
import type { BeforePlacing } from '../files/writeAside.ts';
import { syncFolder } from '../study/disk/syncFolder.ts';
import { freeName } from '../study/freeName.ts';

/** What a file manager leaves in a folder that its user takes for empty. */
const CLUTTER = /^(\.DS_Store|Thumbs\.db|desktop\.ini)$/i;

function isVacant(folder: string): boolean {
  if (!existsSync(folder)) return true;
  return isFolder(folder) && readdirSync(folder).every((name) => CLUTTER.test(name) || isPartialName(name));
}

export function requireVacant(folder: string): void {
  if (isVacant(folder)) return;
  const state = isFolder(folder) ? 'is not empty' : 'is a file';
  throw new InputError(`${folder} ${state}, and an export never overwrites. Choose a new or an empty folder.`);
}

/** The folder itself if a dataset may go there, else a new one of this name within it. */
export function vacantFolder(folder: string, name: string): string {
  if (isVacant(folder)) return folder;
  return join(
    folder,
    freeName(name, (candidate) => existsSync(join(folder, candidate))),
  );
}

/**
 * Lets `write` fill a hidden folder, which then becomes `folder` in one step. A folder that exists is kept, since it
 * may be a mount point or have permissions of its own: the files move into it, with those named `last` at the end.
 */
export async function fillFolder<Result>(
  folder: string,
  last: readonly string[],
  write: (aside: string) => Promise<Result>,
  beforePlacing?: BeforePlacing<Result>,
): Promise<Result> {
  requireVacant(folder);
  const home = existsSync(folder) ? folder : dirname(folder);
  if (!isFolder(home)) mkdirSync(home, { recursive: true });
  removeAbandoned(home);
  const aside = partialPath(home);
  mkdirSync(aside);
  try {
    const result = await write(aside);
    requireVacant(folder);
    const names = readdirSync(aside).sort((a, b) => last.indexOf(a) - last.indexOf(b));
    beforePlacing?.(aside, names, result);
    if (existsSync(folder)) {
      for (const name of names) moveIntoPlace(join(aside, name), join(folder, name));
    } else moveIntoPlace(aside, folder);
    for (const each of [folder, dirname(folder)]) syncFolder(each);
    return result;
  } catch (error) {
    // A write to an open file, such as one that finds the disk full, names no path.
    if (error instanceof Error && 'syscall' in error && !('path' in error)) Object.assign(error, { path: folder });
    throw error;
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}

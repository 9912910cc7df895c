import { statSync } from 'node:fs';
import { mkdir, open, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { EncodedFile } from '../../core/formats/encodedFiles.ts';
import { InputError } from '../../core/InputError.ts';
import { moveIntoPlace } from '../../neural/moveIntoPlace.ts';
import { isFile, isFolder } from './FileSet.ts';
import { partialPath } from './partialPaths.ts';

export interface WriteFilesOptions {
  /** Files that must not be replaced, under whatever name they are reached. */
  readonly sourceFiles?: readonly string[];
  readonly signal?: AbortSignal;
}

/** Writes the files aside, and gives them their names only when all are complete. Returns their paths. */
export async function writeFiles(
  folder: string,
  files: readonly EncodedFile[],
  { sourceFiles = [], signal }: WriteFilesOptions = {},
): Promise<string[]> {
  const paths = files.map((file) => join(folder, file.name));
  refuseToReplace(paths, sourceFiles);
  if (!isFolder(folder)) await mkdir(folder, { recursive: true });
  const asides = files.map(() => partialPath(folder));
  try {
    for (const [i, { chunks }] of files.entries()) {
      const handle = await open(asides[i], 'wx');
      await writeFile(handle, chunks, { signal })
        .then(() => handle.sync())
        .finally(() => handle.close());
    }
    for (const [i, path] of paths.entries()) moveIntoPlace(asides[i], path);
  } finally {
    await Promise.all(asides.map((aside) => rm(aside, { force: true })));
  }
  return paths;
}

export function refuseToReplace(paths: readonly string[], sourceFiles: readonly string[]): void {
  for (const path of paths) {
    if (isFolder(path)) throw new InputError(`${path} is a folder. Choose another name for the file.`);
    if (sourceFiles.some((source) => isSameFile(source, path))) {
      throw new InputError(`Writing ${path} would replace the recording that is being read. Choose another name.`);
    }
  }
}

function isSameFile(a: string, b: string): boolean {
  if (!isFile(a) || !isFile(b)) return false;
  const [first, second] = [a, b].map((path) => statSync(path, { bigint: true }));
  return first.dev === second.dev && first.ino === second.ino;
}

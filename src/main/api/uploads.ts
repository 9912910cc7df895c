/** A browser cannot name a dropped file's path, so it sends the file, which waits in the study until it is imported. */
import { appendFileSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../core/InputError.ts';
import type { JobTable } from '../jobs/JobTable.ts';

/** A batch that no job names yet may still be on its way, in another window. */
const UNCLAIMED_LIFE_MS = 24 * 3600 * 1000;

export interface UploadPiece {
  /** Files of one batch share a folder, as a header and its signal file must. */
  readonly batch: string;
  /** May have folders in it, between slashes. */
  readonly name: string;
  readonly offset: number;
  readonly bytes: Uint8Array;
}

const uploadFolder = (studyFolder: string): string => join(studyFolder, 'uploads');

/** Returns the file's path. */
export function storeUpload(studyFolder: string, { batch, name, offset, bytes }: UploadPiece): string {
  const parts = [batch, ...name.split('/')];
  const forbidden = process.platform === 'win32' ? /^[. ]*$|[\\/:\0]/ : /^\.{0,2}$|[\\/\0]/;
  if (parts.some((part) => forbidden.test(part))) {
    throw new InputError(`"${name}" cannot be the name of a file here. Rename it, then drop it again.`);
  }
  const path = join(uploadFolder(studyFolder), ...parts);
  mkdirSync(dirname(path), { recursive: true });
  if (offset === 0) writeFileSync(path, bytes);
  else if (statSync(path, { throwIfNoEntry: false })?.size === offset) appendFileSync(path, bytes);
  else throw new InputError(`A piece of ${name} went missing on its way. Drop the file again.`);
  return path;
}

/** Removes each batch that no job can still need. A job that failed or was cancelled may be tried again. */
export function removeSpentUploads(studyFolder: string, jobs: JobTable): void {
  const folder = uploadFolder(studyFolder);
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const batch = join(folder, name);
    const users = jobs.withPathIn(batch);
    const isSpent =
      users.length > 0
        ? users.every(({ state, dismissed }) => state === 'done' || dismissed)
        : Date.now() - statSync(batch).mtimeMs > UNCLAIMED_LIFE_MS;
    if (isSpent) rmSync(batch, { recursive: true, force: true });
  }
}

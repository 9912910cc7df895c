import { statfsSync } from 'node:fs';

/** What this user may still write to the folder's disk. Infinity if the disk does not say. */
export function freeBytes(folder: string): number {
  try {
    const { blocks, bavail, bsize } = statfsSync(folder);
    return blocks > 0 ? bavail * bsize : Infinity;
  } catch {
    return Infinity;
  }
}

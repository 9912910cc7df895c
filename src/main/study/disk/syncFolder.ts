import { closeSync, fsyncSync, openSync } from 'node:fs';

/** Network and user-space file systems may not offer it, and a folder may be writable but not readable. */
const NOT_OFFERED = ['EINVAL', 'ENOTSUP', 'ENOSYS', 'EBADF', 'EACCES'];

/** Makes the names in a folder outlast a power cut. */
export function syncFolder(path: string): void {
  // Windows cannot open a folder, and journals a rename by itself.
  if (process.platform === 'win32') return;
  try {
    const folder = openSync(path, 'r');
    try {
      fsyncSync(folder);
    } finally {
      closeSync(folder);
    }
  } catch (error) {
    if (!NOT_OFFERED.includes(String((error as NodeJS.ErrnoException).code))) throw error;
  }
}

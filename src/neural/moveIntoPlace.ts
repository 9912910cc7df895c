import { renameSync } from 'node:fs';

/** How Windows says that a reader, an indexer or a virus scanner has one of the files open. */
const HELD_OPEN = ['EPERM', 'EACCES', 'EBUSY'];
const PATIENCE_MS = 5000;
const PAUSE_MS = 50;

/**
 * Renames a file or a folder. Windows refuses that while another program reads it, so there it tries for a while.
 * Every rename goes through here, which is why it lies in the lowest layer that may touch files.
 */
export function moveIntoPlace(from: string, to: string): void {
  const deadlineMs = performance.now() + PATIENCE_MS;
  for (;;) {
    try {
      return renameSync(from, to);
    } catch (error) {
      const isHeld = process.platform === 'win32' && HELD_OPEN.includes(String((error as NodeJS.ErrnoException).code));
      if (!isHeld || performance.now() > deadlineMs) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}

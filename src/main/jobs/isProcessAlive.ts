import { readFileSync } from 'node:fs';

export function isProcessAlive(pid: number): boolean {
  try {
    // Signal 0 is not delivered; it only asks.
    return process.kill(pid, 0) && !isZombie(pid);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** In a container, an orphan that has ended may never be reaped, and then goes on answering signals. */
function isZombie(pid: number): boolean {
  if (process.platform !== 'linux') return false;
  try {
    return /^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));
  } catch {
    return false;
  }
}

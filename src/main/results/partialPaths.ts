/** Work in progress lies under a name that tells whose it is, so that what a killed process left can be cleared. */
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { isProcessAlive } from '../jobs/isProcessAlive.ts';

/** Machines may share a folder, and a process id means something only on its own. */
const PREFIX = `.pinard-partial-${createHash('sha256').update(hostname()).digest('hex').slice(0, 8)}-`;

export function partialPath(folder: string): string {
  return join(folder, `${PREFIX}${process.pid}-${randomUUID().slice(0, 8)}`);
}

export function isPartialName(name: string): boolean {
  return name.startsWith(PREFIX);
}

export function removeAbandoned(folder: string): void {
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    if (isPartialName(name) && !isProcessAlive(parseInt(name.slice(PREFIX.length)))) {
      rmSync(join(folder, name), { recursive: true, force: true });
    }
  }
}

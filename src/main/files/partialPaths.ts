/** Work in progress lies under a name that tells whose it is, so that what a killed process left can be cleared. */
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { sha256 } from '../../neural/sha256.ts';
import { isProcessAlive } from '../jobs/isProcessAlive.ts';

const STEM = '.pinard-partial-';
/** Another machine's work counts as abandoned once it has lain untouched for this long. */
const STALE_AFTER_MS = 48 * 3600 * 1000;
/** Machines may share a folder, and a process id means something only on its own. */
const PREFIX = `${STEM}${sha256(hostname()).slice(0, 8)}-`;

export function partialPath(folder: string): string {
  return join(folder, `${PREFIX}${process.pid}-${randomUUID().slice(0, 8)}`);
}

export function isPartialName(name: string): boolean {
  return name.startsWith(PREFIX);
}

export function removeAbandoned(folder: string): void {
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    if (isAbandoned(folder, name)) rmSync(join(folder, name), { recursive: true, force: true });
  }
}

function isAbandoned(folder: string, name: string): boolean {
  if (isPartialName(name)) return !isProcessAlive(parseInt(name.slice(PREFIX.length)));
  const stats = name.startsWith(STEM) ? statSync(join(folder, name), { throwIfNoEntry: false }) : undefined;
  return stats !== undefined && Date.now() - stats.mtimeMs > STALE_AFTER_MS;
}

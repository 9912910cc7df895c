/** Real faults for a child process, whether or not the tests run as root. Both tools are Linux's, from util-linux. */
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** From now on no file of this process, or of one that it starts, can be written beyond this many bytes. */
export function limitFileSize(pid, bytes) {
  execFileSync('prlimit', ['--pid', String(pid), `--fsize=${bytes}:`]);
}

/** Goes before a command, so that root too is bound by the permissions of its files. */
export const BOUND_BY_PERMISSIONS =
  process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : [];

export function setWritable(folder, isWritable) {
  for (const path of [folder, ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name))]) {
    const { mode } = statSync(path);
    chmodSync(path, isWritable ? mode | 0o200 : mode & ~0o222);
  }
}

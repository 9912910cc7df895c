/** Real faults for a child process on a POSIX system, whether or not the tests run as root. */
import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './scratchFolder.ts';

/** Room for every file of a small study, yet less than the 4 MB at which SQLite empties its log. */
const SMALL_DISK_BYTES = 2 * 1024 * 1024;

/** Goes before a command, so that it can write no file beyond this many bytes, rounded down to whole blocks. */
export function withFileLimit(bytes) {
  // A block is 512 bytes in some shells and 1024 in others.
  const probe = join(scratchFolder(), 'block');
  spawnSync('sh', ['-c', 'ulimit -f 1; trap "" XFSZ; printf "%2048s" "" > "$0"', probe]);
  return ['sh', '-c', `ulimit -f ${Math.floor(bytes / statSync(probe).size)} && exec "$@"`, 'sh'];
}

/** Goes before a command whose disk `fillDisk` is to fill. */
export const onSmallDisk = () => withFileLimit(SMALL_DISK_BYTES);

/**
 * Pads an open study's write-ahead log until a process `onSmallDisk` can add only about `spareBytes` to it. A reader
 * keeps the log from being emptied meanwhile. Returns the function that makes room again.
 */
export function fillDisk(folder, spareBytes = 0) {
  const path = join(folder, 'study.sqlite');
  const [reader, writer] = [new Sqlite(path), new Sqlite(path)];
  onTestFinished(() => [reader, writer].forEach((each) => each.close()));
  writer.exec('PRAGMA synchronous = OFF; PRAGMA wal_checkpoint(TRUNCATE)');
  reader.exec('BEGIN');
  const version = reader.pragma('user_version', { simple: true });
  while (statSync(`${path}-wal`).size < SMALL_DISK_BYTES - spareBytes) writer.pragma(`user_version = ${version}`);
  return () => {
    reader.close();
    writer.pragma('wal_checkpoint(TRUNCATE)');
    writer.close();
  };
}

/** Goes before a command, so that root too is bound by the permissions of its files. As root, that needs Linux. */
export const BOUND_BY_PERMISSIONS =
  process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : [];

export function setWritable(folder, isWritable) {
  for (const path of [folder, ...readdirSync(folder, { recursive: true }).map((name) => join(folder, name))]) {
    const { mode } = statSync(path);
    chmodSync(path, isWritable ? mode | 0o200 : mode & ~0o222);
  }
}

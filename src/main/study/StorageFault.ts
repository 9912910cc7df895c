import { accessSync, constants, existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../core/InputError.ts';
import { hasCode } from './databaseFile.ts';
import { freeBytes } from './disk/freeBytes.ts';

/** SQLite reports a mere disk fault when it is its shared-memory file that finds no room. */
const AS_GOOD_AS_FULL_BYTES = 1 << 16;

/** Nothing can be saved until something about the disk changes. The write that met it left no trace. */
export class StorageFault extends InputError {}

/** The first of a database's files that this user may not write to. */
export function readOnlyFile(database: string): string | undefined {
  return ['', '-wal', '-shm'].map((suffix) => database + suffix).find((path) => existsSync(path) && isReadOnly(path));
}

export function readOnlyFault(path: string): StorageFault {
  return new StorageFault(
    `Nothing can be saved: ${path} is read-only. Allow writing to the study's folder and all in it, or copy the study to a folder of your own.`,
  );
}

/** Turns SQLite's error into one that names the file and the cause, if the disk is to blame. */
export function asStorageFault(error: unknown, database: string): StorageFault | undefined {
  if (error instanceof StorageFault) return error;
  if (!hasCode(error, 'SQLITE_FULL', 'SQLITE_IOERR', 'SQLITE_READONLY', 'SQLITE_CANTOPEN')) return undefined;
  const folder = dirname(database);
  if (hasCode(error, 'SQLITE_READONLY', 'SQLITE_CANTOPEN')) {
    const path = readOnlyFile(database) ?? (isReadOnly(folder) ? folder : undefined);
    if (path ?? error.code.startsWith('SQLITE_READONLY')) return readOnlyFault(path ?? database);
  }
  return new StorageFault(
    error.code === 'SQLITE_FULL' || freeBytes(folder) < AS_GOOD_AS_FULL_BYTES
      ? `Nothing can be saved: the disk that holds ${database} is full. Free some space, then try again.`
      : `Nothing can be saved: the disk refuses to write ${database}. It may be full, over your quota or disconnected. Check it, then try again.`,
  );
}

function isReadOnly(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ENOENT';
  }
}

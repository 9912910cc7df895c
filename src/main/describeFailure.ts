import { InputError } from '../core/InputError.ts';

const DISK_FULL = 'the disk is full. Free some space, then try again.';
const FORBIDDEN = 'permission is denied. Check its permissions, or choose another place.';
const IN_THE_WAY = 'a file is in the way where a folder should be. Check the path.';
const DAMAGED = 'its database is damaged. Run "pinard study check" on it.';

/** By the error code of the operating system or of SQLite. */
const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist. Check the path.',
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
  EROFS: 'the disk is read-only. Choose another place.',
  ENOSPC: DISK_FULL,
  EDQUOT: DISK_FULL,
  EEXIST: IN_THE_WAY,
  ENOTDIR: IN_THE_WAY,
  EISDIR: 'it is a folder where a file should be. Check the path.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
  EFBIG: 'a file would be larger than this disk or your quota allows. Choose another disk.',
  EIO: 'the disk reports a fault. Check the disk or its connection.',
  SQLITE_FULL: DISK_FULL,
  SQLITE_IOERR: 'the disk reports a fault. Check that it is connected and has free space.',
  SQLITE_READONLY: 'it is read-only. Copy it to a folder that you can write to.',
  SQLITE_CANTOPEN: 'its database cannot be opened. Check that you can write to its folder.',
  SQLITE_BUSY: 'another program keeps it locked. Close that program, then try again.',
  SQLITE_CORRUPT: DAMAGED,
  SQLITE_NOTADB: DAMAGED,
};

/** What to tell the user about any error: never a stack trace, unless PINARD_DEBUG asks for one. */
export function describeFailure(error: unknown): string {
  if (error instanceof InputError) return error.message;
  if (!(error instanceof Error)) return String(error);
  if (process.env.PINARD_DEBUG && error.stack) return error.stack;
  const { code, path, dest } = error as NodeJS.ErrnoException & { dest?: string };
  const family = String(code).split('_').slice(0, 2).join('_');
  const subject = (code === 'ENOENT' ? path : (dest ?? path)) ?? (family.startsWith('SQLITE') ? 'the study' : 'a file');
  if (family in CAUSES) return `Cannot use ${subject}: ${CAUSES[family]}`;
  return `Pinard met a defect of its own (${error.message}). Set PINARD_DEBUG=1 to see where, and please report it.`;
}

/** What can be done to a study's database, or to a backup of it, without opening the study. */
import { existsSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { InputError } from '../../core/InputError.ts';
import { moveIntoPlace } from '../../neural/moveIntoPlace.ts';
import { partialPath, removeAbandoned } from '../files/partialPaths.ts';
import { syncFolder } from './disk/syncFolder.ts';
import { MIGRATIONS } from './migrations.ts';

export const DATABASE_NAME = 'study.sqlite';
/** "PIND" in ASCII. SQLite keeps it in the file's header. */
export const APPLICATION_ID = 0x50494e44;
/** Far longer than any transaction of Pinard's, so that a writer waits for another instead of failing. */
export const BUSY_TIMEOUT_MS = 30_000;
export const HOW_TO_RESTORE = 'Bring a backup back with "pinard study restore".';

export class DamagedDatabase extends InputError {}

export function hasCode(error: unknown, ...codes: string[]): error is InstanceType<Sqlite.SqliteError> {
  return error instanceof Sqlite.SqliteError && codes.some((code) => error.code.startsWith(code));
}

export function isDamage(error: unknown): error is InstanceType<Sqlite.SqliteError> {
  return hasCode(error, 'SQLITE_NOTADB', 'SQLITE_CORRUPT');
}

/** Ask before opening: SQLite takes an empty file for a new database, and deletes the log beside it. */
export function isBlank(path: string): boolean {
  return !statSync(path, { throwIfNoEntry: false })?.size;
}

/** Reads a database, and leaves its files as they were. */
export function peek<Result>(path: string, read: (sqlite: Sqlite.Database) => Result): Result {
  // A read-only connection leaves a log file behind where there was none; any other folds an existing one in.
  const readonly = existsSync(`${path}-wal`);
  const sqlite = new Sqlite(path, { readonly, fileMustExist: true, timeout: BUSY_TIMEOUT_MS });
  try {
    return read(sqlite);
  } finally {
    sqlite.close();
  }
}

/** Refuses a foreign or a newer database. A new, empty one has version 0. */
export function versionOf(sqlite: Sqlite.Database): number {
  const { application, version, objectCount } = sqlite
    .prepare(
      `SELECT application_id AS application, user_version AS version, (SELECT count(*) FROM sqlite_schema) AS objectCount
       FROM pragma_application_id, pragma_user_version`,
    )
    .get() as { application: number; version: number; objectCount: number };
  if (application !== APPLICATION_ID && (application !== 0 || version !== 0 || objectCount > 0)) {
    throw new InputError(`${sqlite.name} is another program's database, not a Pinard study. Choose another folder.`);
  }
  if (version > MIGRATIONS.length) {
    throw new InputError(
      `${sqlite.name} was made by a newer Pinard (study version ${version}; this one reads up to ${MIGRATIONS.length}). Update Pinard to open it.`,
    );
  }
  return version;
}

/** Damage to the contents of a row, which SQLite's own checks pass over. */
const ROW_FAULTS = `
  SELECT 'edit ' || id || ' cannot be read' FROM edits WHERE NOT (json_valid(before) AND json_valid(after))
  UNION ALL
  SELECT 'beat set ' || beat_set_id || ' has lost or gained beats' FROM beat_set_figures f
  WHERE beat_count != (SELECT count(*) FROM beats WHERE beat_set_id = f.beat_set_id)
  UNION ALL
  SELECT 'a row of ' || "table" || ' refers to one of ' || parent || ' that is gone' FROM pragma_foreign_key_check`;

/** The first thing that is wrong with a database, if any is. It reads the whole file. */
export function firstFault(sqlite: Sqlite.Database): string | undefined {
  try {
    const verdict = sqlite.pragma('integrity_check(1)', { simple: true }) as string;
    if (verdict !== 'ok') return verdict.replaceAll('\n', ' ').slice(0, 200);
    return sqlite.prepare(ROW_FAULTS).pluck().get() as string | undefined;
  } catch (error) {
    if (!isDamage(error) && !hasCode(error, 'SQLITE_ERROR', 'SQLITE_IOERR_READ')) throw error;
    return error.message;
  }
}

/** Copies one moment's state to a single file, which appears whole or not at all. Others may go on writing. */
export function copyDatabase(sqlite: Sqlite.Database, to: string): void {
  const folder = dirname(to);
  const partial = partialPath(folder);
  removeAbandoned(folder);
  try {
    sqlite.exec('PRAGMA synchronous = FULL; PRAGMA fullfsync = ON');
    sqlite.prepare('VACUUM INTO ?').run(partial);
    moveIntoPlace(partial, to);
    syncFolder(folder);
  } finally {
    for (const suffix of ['', '-journal']) rmSync(partial + suffix, { force: true });
  }
}

/**
 * Whether any connection, of this process or another, has the database open. If none has, its log is folded in, and
 * `whileAlone` runs before any can open it.
 */
export function isInUse(path: string, whileAlone?: (sqlite: Sqlite.Database) => void): boolean {
  if (isBlank(path)) return false;
  const sqlite = new Sqlite(path, { timeout: 0 });
  try {
    // Each connection holds a shared lock for as long as it has the log open.
    sqlite.exec('PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; ROLLBACK');
    whileAlone?.(sqlite);
    return false;
  } catch (error) {
    if (!isDamage(error) && !hasCode(error, 'SQLITE_BUSY', 'SQLITE_ERROR')) throw error;
    return hasCode(error, 'SQLITE_BUSY');
  } finally {
    sqlite.close();
  }
}

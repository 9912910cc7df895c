import { existsSync, renameSync, rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { InputError } from '../../core/InputError.ts';
import { MIGRATIONS } from './migrations.ts';

/** "PIND" in ASCII. SQLite keeps it in the file's header. */
const APPLICATION_ID = 0x50494e44;
/** Far longer than any transaction of Pinard's, so that a writer waits for another instead of failing. */
const BUSY_TIMEOUT_MS = 30_000;

/** A connection to `study.sqlite`. A statement takes positional values, or one object of named ones. */
export class StudyDatabase {
  readonly #sqlite: Sqlite.Database;
  readonly #statements = new Map<string, Sqlite.Statement>();

  /** Creates the database or brings it up to date. Nothing is written to a foreign or a newer one. */
  constructor(path: string) {
    if (existsSync(path)) inspect(path);
    this.#sqlite = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS });
    try {
      this.#enterWalMode();
      this.#sqlite.exec('PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA foreign_keys = ON');
      if (versionOf(this.#sqlite, path) < MIGRATIONS.length) this.write(() => this.#migrate(path));
    } catch (error) {
      this.#sqlite.close();
      throw error;
    }
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.#prepared(sql).get(...values) as Row | undefined;
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.#prepared(sql).all(...values) as Row[];
  }

  /** The one column of each row. For many rows it is far quicker than `all`, which makes an object of each. */
  column<Value>(sql: string, ...values: unknown[]): Value[] {
    return this.#prepared(sql)
      .pluck()
      .all(...values) as Value[];
  }

  /** Returns how many rows changed. */
  run(sql: string, ...values: unknown[]): number {
    return this.#prepared(sql).run(...values).changes;
  }

  /** Returns the new row's id. */
  insert(table: string, row: Readonly<Record<string, string | number | null>>): number {
    const columns = Object.keys(row);
    const sql = `INSERT INTO ${table} (${columns.join(', ')}) VALUES (${columns.map(() => '?').join(', ')})`;
    return Number(this.#prepared(sql).run(...Object.values(row)).lastInsertRowid);
  }

  /** Sees one state of the study throughout, whatever other processes write meanwhile. */
  read<Result>(work: () => Result): Result {
    return this.#sqlite.transaction(work).deferred();
  }

  /** All or nothing, and on disk when it returns. It takes the write lock first, so what it reads cannot go stale. */
  write<Result>(work: () => Result): Result {
    return this.#sqlite.transaction(work).immediate();
  }

  /** As `write`, without the wait for the disk: for what a power cut may take, such as a job's progress. */
  writeUnsynced<Result>(work: () => Result): Result {
    if (this.#sqlite.inTransaction) return this.write(work);
    this.#sqlite.exec('PRAGMA synchronous = NORMAL');
    try {
      return this.write(work);
    } finally {
      this.#sqlite.exec('PRAGMA synchronous = FULL');
    }
  }

  close(): void {
    this.#sqlite.close();
  }

  #prepared(sql: string): Sqlite.Statement {
    const statement = this.#statements.get(sql) ?? this.#sqlite.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  /** SQLite skips its busy timeout here, which matters when two processes create one study at once. */
  #enterWalMode(): void {
    const deadlineMs = Date.now() + BUSY_TIMEOUT_MS;
    for (;;) {
      try {
        this.#sqlite.exec('PRAGMA journal_mode = WAL');
        return;
      } catch (error) {
        if (!hasCode(error, 'SQLITE_BUSY') || Date.now() > deadlineMs) throw error;
      }
    }
  }

  #migrate(path: string): void {
    const version = versionOf(this.#sqlite, path);
    if (version > 0 && version < MIGRATIONS.length) keepCopy(path, version);
    for (const migration of MIGRATIONS.slice(version)) this.#sqlite.exec(migration);
    this.#sqlite.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${MIGRATIONS.length}`);
  }
}

/** The older Pinard cannot open a migrated study. Call it under the write lock, so that the copy lacks no edit. */
function keepCopy(path: string, version: number): void {
  const copy = path.replace(/(\.sqlite)?$/, `.version-${version}$1`);
  const partial = `${copy}.partial`;
  // SQLite makes no copy from a connection that is in a transaction.
  const reader = new Sqlite(path, { readonly: true, timeout: BUSY_TIMEOUT_MS });
  try {
    rmSync(partial, { force: true });
    reader.exec('PRAGMA synchronous = FULL');
    reader.prepare('VACUUM INTO ?').run(partial);
    renameSync(partial, copy);
  } finally {
    reader.close();
    rmSync(partial, { force: true });
  }
}

function inspect(path: string): void {
  // A read-only connection leaves a log file behind where there was none; any other folds an existing one in.
  const sqlite = new Sqlite(path, { readonly: existsSync(`${path}-wal`), timeout: BUSY_TIMEOUT_MS });
  try {
    versionOf(sqlite, path);
  } catch (error) {
    if (!hasCode(error, 'SQLITE_NOTADB') && !hasCode(error, 'SQLITE_CORRUPT')) throw error;
    throw new InputError(
      `${path} is damaged, or is no Pinard study. Restore it from a copy, or choose another folder.`,
    );
  } finally {
    sqlite.close();
  }
}

function versionOf(sqlite: Sqlite.Database, path: string): number {
  const { application, version, objectCount } = sqlite
    .prepare(
      `SELECT application_id AS application, user_version AS version, (SELECT count(*) FROM sqlite_schema) AS objectCount
       FROM pragma_application_id, pragma_user_version`,
    )
    .get() as { application: number; version: number; objectCount: number };
  if (application !== APPLICATION_ID && (application !== 0 || version !== 0 || objectCount > 0)) {
    throw new InputError(`${path} is another program's database, not a Pinard study. Choose another folder.`);
  }
  if (version > MIGRATIONS.length) {
    throw new InputError(
      `${path} was made by a newer Pinard (study version ${version}; this one reads up to ${MIGRATIONS.length}). Update Pinard to open it.`,
    );
  }
  return version;
}

function hasCode(error: unknown, code: string): boolean {
  return error instanceof Sqlite.SqliteError && error.code.startsWith(code);
}

import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { migrationBackupPath } from './backups/listBackups.ts';
import {
  APPLICATION_ID,
  BUSY_TIMEOUT_MS,
  copyDatabase,
  DamagedDatabase,
  firstFault,
  hasCode,
  HOW_TO_RESTORE,
  isDamage,
  peek,
  versionOf,
} from './databaseFile.ts';
import { MIGRATIONS } from './migrations.ts';
import { asStorageFault, readOnlyFault, readOnlyFile, StorageFault } from './StorageFault.ts';

/** More than an edit writes, so that room for a trial means room for an edit. */
const TRIAL_BYTES = 1 << 16;

/** A connection to `study.sqlite`. A statement takes positional values, or one object of named ones. */
export class StudyDatabase {
  readonly path: string;
  /** Why the last write failed, if the disk was to blame. Only `tryWriting` clears it. */
  fault: StorageFault | undefined;
  readonly #statements = new Map<string, Sqlite.Statement>();
  #sqlite: Sqlite.Database;
  #fileId: bigint | undefined;
  /** SQLite opens a read-only file without a word, and that connection never writes. */
  #isReadOnly = false;

  /** Creates the database or brings it up to date. Nothing is written to a foreign or a newer one. */
  constructor(path: string) {
    this.path = path;
    try {
      if (existsSync(path)) peek(path, versionOf);
      this.#sqlite = this.#connect();
      try {
        this.#requireInPlace();
        if (versionOf(this.#sqlite) < MIGRATIONS.length) this.write(() => this.#migrate());
      } catch (error) {
        this.#sqlite.close();
        throw error;
      }
    } catch (error) {
      if (!isDamage(error)) throw asStorageFault(error, path) ?? error;
      throw new DamagedDatabase(`${path} is damaged, or is no Pinard study. ${HOW_TO_RESTORE}`);
    }
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.#execute(sql, (statement) => statement.get(...values) as Row | undefined);
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.#execute(sql, (statement) => statement.all(...values) as Row[]);
  }

  /** The one column of each row. For many rows it is far quicker than `all`, which makes an object of each. */
  column<Value>(sql: string, ...values: unknown[]): Value[] {
    return this.#execute(sql, (statement) => {
      try {
        return statement.pluck().all(...values) as Value[];
      } finally {
        statement.pluck(false);
      }
    });
  }

  /** Returns how many rows changed. */
  run(sql: string, ...values: unknown[]): number {
    return this.#change(sql, values).changes;
  }

  /** Returns the new row's id. */
  insert(table: string, row: Readonly<Record<string, string | number | null>>): number {
    const columns = Object.keys(row);
    const sql = `INSERT INTO ${table} (${columns.join(', ')}) VALUES (${columns.map(() => '?').join(', ')})`;
    return Number(this.#change(sql, Object.values(row)).lastInsertRowid);
  }

  /** Sees one state of the study throughout, whatever other processes write meanwhile. */
  read<Result>(work: () => Result): Result {
    return this.#sqlite.transaction(work).deferred();
  }

  /** All or nothing, and on disk when it returns. It takes the write lock first, so what it reads cannot go stale. */
  write<Result>(work: () => Result): Result {
    return this.#commit(() => this.#sqlite.transaction(work).immediate());
  }

  /** As `write`, without the wait for the disk: for what a power cut may take, such as a job's progress. */
  writeUnsynced<Result>(work: () => Result): Result {
    if (this.#sqlite.inTransaction) return this.write(work);
    return this.#commit(() => {
      this.#sqlite.exec('PRAGMA synchronous = NORMAL');
      try {
        return this.#sqlite.transaction(work).immediate();
      } finally {
        this.#sqlite.exec('PRAGMA synchronous = FULL');
      }
    });
  }

  /** Throws unless the disk takes a write again. */
  tryWriting(): void {
    this.run("REPLACE INTO views VALUES ('', 'trial', quote(randomblob(?)))", TRIAL_BYTES / 2);
    this.run("DELETE FROM views WHERE annotator = ''");
    this.fault = undefined;
  }

  /** Whether its path now leads to no file or another one. Windows lets nobody do that to an open file. */
  get isDisplaced(): boolean {
    if (process.platform === 'win32') return false;
    const id = fileIdOf(this.path);
    return id === undefined || id !== this.#fileId || (!this.#isReadOnly && !existsSync(`${this.path}-wal`));
  }

  /** A value that changes when this or any other connection changes the study. */
  changeMark(): string {
    return this.column<string>("SELECT total_changes() || ' ' || data_version FROM pragma_data_version")[0];
  }

  firstFault(): string | undefined {
    return firstFault(this.#sqlite);
  }

  close(): void {
    this.#sqlite.close();
  }

  #connect(): Sqlite.Database {
    const sqlite = new Sqlite(this.path, { timeout: BUSY_TIMEOUT_MS });
    try {
      enterWalMode(sqlite);
      sqlite.exec('PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA foreign_keys = ON');
      // The first read opens the log.
      versionOf(sqlite);
    } catch (error) {
      sqlite.close();
      throw error;
    }
    const readOnly = readOnlyFile(this.path);
    if (readOnly) this.fault = readOnlyFault(readOnly);
    this.#isReadOnly = readOnly !== undefined;
    this.#fileId = fileIdOf(this.path);
    return sqlite;
  }

  #execute<Result>(sql: string, use: (statement: Sqlite.Statement) => Result): Result {
    try {
      const statement = this.#statements.get(sql) ?? this.#sqlite.prepare(sql);
      this.#statements.set(sql, statement);
      return use(statement);
    } catch (error) {
      if (!isDamage(error)) throw error;
      throw new DamagedDatabase(`${this.path} is damaged (${error.message}). ${HOW_TO_RESTORE}`);
    }
  }

  #change(sql: string, values: readonly unknown[]): Sqlite.RunResult {
    const change = (): Sqlite.RunResult => this.#execute(sql, (statement) => statement.run(...values));
    return this.#sqlite.inTransaction ? change() : this.write(change);
  }

  #commit<Result>(transact: () => Result): Result {
    if (this.#sqlite.inTransaction) return transact();
    try {
      this.#requireWritable();
      return transact();
    } catch (error) {
      const fault = asStorageFault(error, this.path);
      if (hasCode(error, 'SQLITE_READONLY')) this.#isReadOnly = true;
      if (fault) this.fault = fault;
      throw fault ?? error;
    }
  }

  /** SQLite would go on writing, to a file that nobody will open again. */
  #requireInPlace(): void {
    if (this.isDisplaced) {
      throw new StorageFault(
        `Nothing can be saved: ${this.path} was moved, replaced or deleted while it was open. Put it back, or open the study again.`,
      );
    }
  }

  #requireWritable(): void {
    this.#requireInPlace();
    if (!this.#isReadOnly) return;
    const readOnly = readOnlyFile(this.path);
    if (readOnly) throw readOnlyFault(readOnly);
    this.#statements.clear();
    this.#sqlite.close();
    this.#sqlite = this.#connect();
  }

  /** Call it under the write lock, so that the backup lacks no edit. */
  #migrate(): void {
    const version = versionOf(this.#sqlite);
    if (version > 0 && version < MIGRATIONS.length) {
      // SQLite makes no copy from a connection that is in a transaction.
      peek(this.path, (reader) => copyDatabase(reader, migrationBackupPath(dirname(this.path), version)));
    }
    for (const migration of MIGRATIONS.slice(version)) this.#sqlite.exec(migration);
    this.#sqlite.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${MIGRATIONS.length}`);
  }
}

/** SQLite skips its busy timeout here, which matters when two processes create one study at once. */
function enterWalMode(sqlite: Sqlite.Database): void {
  const deadlineMs = Date.now() + BUSY_TIMEOUT_MS;
  for (;;) {
    try {
      sqlite.exec('PRAGMA journal_mode = WAL');
      return;
    } catch (error) {
      if (!hasCode(error, 'SQLITE_BUSY') || Date.now() > deadlineMs) throw error;
    }
  }
}

function fileIdOf(path: string): bigint | undefined {
  return statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;
}

/**
 * Keeps two processes from doing the same work in a study. Node has no file lock of its own, so this is SQLite's lock
 * on an empty file: the operating system frees it however its holder ends.
 */
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { sha256 } from '../../neural/sha256.ts';
import { hasCode } from '../study/databaseFile.ts';
import { asStorageFault } from '../study/StorageFault.ts';

const ASK_EVERY_MS = 100;

/** Returns the function that frees the lock, or undefined if another holds it. */
export function tryLock(studyFolder: string, work: string): (() => void) | undefined {
  const folder = join(studyFolder, 'incoming');
  const path = join(folder, `${sha256(work).slice(0, 16)}.lock`);
  mkdirSync(folder, { recursive: true });
  let sqlite: Sqlite.Database | undefined;
  try {
    sqlite = new Sqlite(path, { timeout: 0 });
    sqlite.exec('PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE');
  } catch (error) {
    sqlite?.close();
    if (hasCode(error, 'SQLITE_BUSY')) return undefined;
    throw asStorageFault(error, path) ?? error;
  }
  // Its last holder may have removed the file after it was opened here.
  if (!existsSync(path)) return void sqlite.close();
  return () => {
    // Removed while it is held, so that nobody can lock a file that is about to go.
    if (process.platform !== 'win32') rmSync(path, { force: true });
    sqlite.close();
    if (process.platform === 'win32') removeUnlessOpen(path);
  };
}

/** Waits for whoever is doing this work. `task` should begin by asking whether it is still to be done. */
export async function withLock<Result>(
  studyFolder: string,
  work: string,
  task: () => Promise<Result>,
): Promise<Result> {
  let release: (() => void) | undefined;
  while (!(release = tryLock(studyFolder, work))) await pause(ASK_EVERY_MS);
  try {
    return await task();
  } finally {
    release();
  }
}

function removeUnlessOpen(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // The next holder has it, and removes it in turn.
  }
}

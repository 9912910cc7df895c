import { mkdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../core/InputError.ts';
import { describeFailure } from '../../describeFailure.ts';
import { tryLock } from '../../jobs/workLock.ts';
import { copyDatabase, DamagedDatabase, DATABASE_NAME, firstFault, HOW_TO_RESTORE, peek } from '../databaseFile.ts';
import { freeBytes } from '../disk/freeBytes.ts';
import { type Backup, backupFolder, listBackups, newBackupPath } from './listBackups.ts';

const DAILY_BACKUPS_KEPT = 7;
/** A backup must not take the room that the day's edits need. */
const SPARE_BYTES = 50e6;

/** Returns the backup's path. A damaged database gets none, so that it never pushes a sound one out. */
export function backUp(studyFolder: string, kind: 'daily' | 'manual'): string {
  const database = join(studyFolder, DATABASE_NAME);
  if (freeBytes(studyFolder) < statSync(database).size + SPARE_BYTES) {
    throw new InputError(`The disk that holds ${studyFolder} is nearly full. Free some space.`);
  }
  mkdirSync(backupFolder(studyFolder), { recursive: true });
  return peek(database, (sqlite) => {
    const fault = firstFault(sqlite);
    if (fault) throw new DamagedDatabase(`${database} is damaged (${fault}). ${HOW_TO_RESTORE}`);
    const path = newBackupPath(studyFolder, kind);
    copyDatabase(sqlite, path);
    return path;
  });
}

export function isBackupDue(studyFolder: string): boolean {
  const today = new Date().toDateString();
  return !dailyBackups(studyFolder).some(({ madeAt }) => new Date(madeAt).toDateString() === today);
}

/** Makes the day's backup, unless it exists or another process is at it. Returns a warning if that fails. */
export function backUpDaily(studyFolder: string): string | undefined {
  try {
    const release = isBackupDue(studyFolder) ? tryLock(studyFolder, 'backup') : undefined;
    try {
      if (!release || !isBackupDue(studyFolder)) return undefined;
      const made = backUp(studyFolder, 'daily');
      const others = dailyBackups(studyFolder).filter(({ path }) => path !== made);
      for (const { path } of others.slice(DAILY_BACKUPS_KEPT - 1)) rmSync(path, { force: true });
      return undefined;
    } finally {
      release?.();
    }
  } catch (error) {
    return `Today's backup failed. ${describeFailure(error)}`;
  }
}

function dailyBackups(studyFolder: string): Backup[] {
  return listBackups(studyFolder).filter(({ kind }) => kind === 'daily');
}

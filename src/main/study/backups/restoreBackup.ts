import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Sqlite from 'better-sqlite3';
import { InputError } from '../../../core/InputError.ts';
import { moveIntoPlace } from '../../../neural/moveIntoPlace.ts';
import { partialPath } from '../../files/partialPaths.ts';
import {
  copyDatabase,
  DATABASE_NAME,
  firstFault,
  isBlank,
  isDamage,
  isInUse,
  peek,
  versionOf,
} from '../databaseFile.ts';
import { syncFolder } from '../disk/syncFolder.ts';
import { backupFolder, listBackups, newBackupPath } from './listBackups.ts';

export interface Restoration {
  readonly restored: string;
  /** Where the database that was in use now lies. Null if the study had none. */
  readonly replaced: string | null;
  readonly recordings: number;
  readonly edits: number;
  readonly lastEditAt: string | null;
  /** Why each newer backup was not used. */
  readonly passedOver: readonly string[];
}

type Contents = Pick<Restoration, 'recordings' | 'edits' | 'lastEditAt'>;

/** They may have run since, so the user decides. */
const HOLD_JOBS = `
  UPDATE jobs SET state = 'failed', error = 'The study was restored from a backup. Retry this job if it is still needed.'
  WHERE state IN ('queued', 'running')`;
const CONTENTS = `
  SELECT (SELECT count(*) FROM recordings WHERE removed_at IS NULL) AS recordings, count(*) AS edits,
    max(at) AS lastEditAt FROM edits`;

/**
 * Puts a backup in the place of the study's database, which is kept. `wanted` is a backup's name or path; left out, it
 * is the newest sound one. The backup keeps its version, so that an older Pinard can open it.
 */
export function restoreBackup(studyFolder: string, wanted?: string): Restoration {
  const { restored, passedOver } = chooseBackup(studyFolder, wanted);
  const database = join(studyFolder, DATABASE_NAME);
  const ready = partialPath(studyFolder);
  try {
    const contents = prepare(restored, ready);
    if (isInUse(database)) {
      throw new InputError(`${studyFolder} is open in the app or in a command. Close it there, then restore again.`);
    }
    const replaced = setAside(studyFolder);
    moveIntoPlace(ready, database);
    syncFolder(studyFolder);
    return { restored, replaced, ...contents, passedOver };
  } finally {
    rmSync(ready, { force: true });
  }
}

function chooseBackup(studyFolder: string, wanted?: string): Pick<Restoration, 'restored' | 'passedOver'> {
  const backups = listBackups(studyFolder);
  if (wanted !== undefined) {
    const path = backups.find(({ name }) => name === wanted)?.path ?? resolve(wanted);
    if (!existsSync(path)) throw new InputError(`${studyFolder} has no backup ${wanted}. See its backups with --list.`);
    const fault = faultOf(path);
    if (fault) throw new InputError(`${fault} Choose another backup.`);
    return { restored: path, passedOver: [] };
  }
  const passedOver: string[] = [];
  for (const { path } of backups.filter(({ kind }) => kind !== 'replaced')) {
    const fault = faultOf(path);
    if (!fault) return { restored: path, passedOver };
    passedOver.push(fault);
  }
  throw new InputError(
    [...passedOver, `${studyFolder} has no sound backup. Name a copy of its ${DATABASE_NAME}, if you have one.`].join(
      ' ',
    ),
  );
}

function faultOf(path: string): string | undefined {
  try {
    const fault = isBlank(path) ? 'it is empty' : peek(path, (sqlite) => (versionOf(sqlite), firstFault(sqlite)));
    return fault && `${path} is damaged (${fault}).`;
  } catch (error) {
    if (!isDamage(error)) throw error;
    return `${path} is damaged (${error.message}).`;
  }
}

function prepare(backup: string, ready: string): Contents {
  peek(backup, (sqlite) => copyDatabase(sqlite, ready));
  const sqlite = new Sqlite(ready);
  try {
    return sqlite.exec(HOLD_JOBS).prepare(CONTENTS).get() as Contents;
  } finally {
    sqlite.close();
  }
}

/** A log that stayed would be applied to the restored database, and a checkpoint to a new run of the same number. */
function setAside(studyFolder: string): string | null {
  const [database, replaced] = [join(studyFolder, DATABASE_NAME), newBackupPath(studyFolder, 'replaced')];
  mkdirSync(backupFolder(studyFolder), { recursive: true });
  const moves = [
    ...['', '-wal', '-journal'].map((suffix) => [database + suffix, replaced + suffix]),
    [join(studyFolder, 'training'), replaced.replace(/sqlite$/, 'training')],
  ];
  for (const [from, to] of moves) if (existsSync(from)) moveIntoPlace(from, to);
  rmSync(`${database}-shm`, { force: true });
  syncFolder(backupFolder(studyFolder));
  return existsSync(replaced) ? replaced : null;
}

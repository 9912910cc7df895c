import { existsSync, mkdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../core/InputError.ts';
import type { Channel, Recording } from '../../core/recording/recording.ts';
import { Models } from '../models/Models.ts';
import { Promotions } from '../models/Promotions.ts';
import { listBackups } from './backups/listBackups.ts';
import { BeatSets } from './BeatSets.ts';
import { Blindfold } from './Blindfold.ts';
import { DamagedDatabase, DATABASE_NAME, HOW_TO_RESTORE, isBlank } from './databaseFile.ts';
import { EditLog } from './EditLog.ts';
import { Recordings } from './Recordings.ts';
import { Runs } from './Runs.ts';
import { SignalStore } from './signals/SignalStore.ts';
import { StudyDatabase } from './StudyDatabase.ts';
import { Views } from './Views.ts';

/** `path` is a study's folder, or the database in it. */
export function studyFolderOf(path: string): string {
  return resolve(basename(path) === DATABASE_NAME ? dirname(path) : path);
}

/** Whether the folder holds signals or backups, and so was a study even if its database is gone. */
export function hasStudyFiles(folder: string): boolean {
  return new SignalStore(folder).holdsAny() || listBackups(folder).length > 0;
}

export function isStudyFolder(folder: string): boolean {
  return existsSync(join(folder, DATABASE_NAME));
}

/** Whether a path that could also be a recording's is meant as a study. */
export function namesStudy(path: string): boolean {
  return isStudyFolder(path) || basename(path) === DATABASE_NAME;
}

/** An open study. Any number of processes may have the same one open. */
export class Study {
  readonly folder: string;
  readonly db: StudyDatabase;
  readonly blindfold: Blindfold;
  readonly signals: SignalStore;
  readonly recordings: Recordings;
  readonly beatSets: BeatSets;
  readonly runs: Runs;
  readonly edits: EditLog;
  readonly views: Views;
  readonly models: Models;
  readonly promotions: Promotions;

  /** `path` is the study's folder, or the database in it. */
  constructor(path: string, { create = false } = {}) {
    this.folder = studyFolderOf(path);
    if (statSync(this.folder, { throwIfNoEntry: false })?.isFile()) {
      throw new InputError(
        `${path} is a file, and a study is a folder. Name the study's folder first, then any recordings.`,
      );
    }
    const database = join(this.folder, DATABASE_NAME);
    // Asked twice, since another process may be creating the study and its first signal meanwhile.
    if (isBlank(database) && hasStudyFiles(this.folder) && isBlank(database)) {
      throw new DamagedDatabase(`${database} is ${existsSync(database) ? 'empty' : 'missing'}. ${HOW_TO_RESTORE}`);
    }
    if (create) mkdirSync(this.folder, { recursive: true });
    else if (!isStudyFolder(this.folder)) {
      throw new InputError(
        `${path} is not a study: there is no ${DATABASE_NAME} in it. Check the path, or create a study there.`,
      );
    }
    this.db = new StudyDatabase(database);
    this.blindfold = new Blindfold(this.db);
    this.signals = new SignalStore(this.folder);
    this.recordings = new Recordings(this.db, this.signals, this.blindfold);
    this.beatSets = new BeatSets(this.db, this.blindfold);
    this.runs = new Runs(this.db, this.signals, this.beatSets, this.blindfold);
    this.edits = new EditLog(this.db, this.recordings, this.beatSets);
    this.views = new Views(this.db);
    this.models = new Models(this.db, this.folder);
    this.promotions = new Promotions(this.db, this.models);
    this.signals.removeAbandoned();
  }

  isEmpty(): boolean {
    return !this.db.get('SELECT 1 FROM recordings UNION ALL SELECT 1 FROM models');
  }

  openRecording(id: number): Recording {
    return this.recordings.open(id);
  }

  openWaveform(runId: number): Channel {
    return this.runs.openWaveform(runId);
  }

  close(): void {
    this.db.close();
  }
}

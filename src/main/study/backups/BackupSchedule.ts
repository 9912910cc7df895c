import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { describeFailure } from '../../describeFailure.ts';
import { entryPath } from '../../entryPoints.ts';
import type { Study } from '../Study.ts';
import { isBackupDue } from './backUp.ts';

const LOOK_EVERY_MS = 5 * 60_000;

/** Backs a study up on each day that it is open in the app. It moves only when `advance` is called. */
export class BackupSchedule {
  /** Why the last attempt failed. */
  warning: string | undefined;
  readonly #study: Study;
  #lookedAtMs = -Infinity;
  #running: Promise<void> | undefined;

  constructor(study: Study) {
    this.#study = study;
  }

  advance(): void {
    if (this.#running || Math.abs(Date.now() - this.#lookedAtMs) < LOOK_EVERY_MS) return;
    this.#lookedAtMs = Date.now();
    this.#running = this.#attempt()
      .catch((error: unknown) => `Today's backup failed. ${describeFailure(error)}`)
      .then((warning) => {
        this.warning = warning;
        this.#running = undefined;
      });
  }

  /** Waits for a backup that is under way, which has the database open. */
  async close(): Promise<void> {
    await this.#running;
  }

  async #attempt(): Promise<string | undefined> {
    const { db, folder } = this.#study;
    if (db.isDisplaced || this.#study.isEmpty() || !isBackupDue(folder)) return undefined;
    const thread = new Worker(entryPath('backupThread'), { workerData: folder });
    const [warning] = (await once(thread, 'message')) as [string | undefined];
    return warning;
  }
}

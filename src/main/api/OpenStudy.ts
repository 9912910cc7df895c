import { describeFailure } from '../describeFailure.ts';
import { JobQueue } from '../jobs/JobQueue.ts';
import { JobTable } from '../jobs/JobTable.ts';
import { BackupSchedule } from '../study/backups/BackupSchedule.ts';
import { placeWarning } from '../study/disk/placeWarning.ts';
import type { Study } from '../study/Study.ts';
import type { ApiEvent } from './model.ts';
import { removeSpentUploads } from './uploads.ts';

/** How soon a change by another process reaches the screens. */
const POLL_MS = 200;
/** How soon the screens learn that a disk takes writes again. */
const RETRY_MS = 1000;

interface Revisions {
  readonly recordings: number;
  readonly jobs: number;
  readonly edits: number;
  readonly models: number;
  readonly trainings: number;
}

/** A study at work: its jobs run, and each change to it, by whichever process, becomes an event. */
export class OpenStudy {
  readonly study: Study;
  readonly jobs: JobTable;
  /** Why edits, jobs or events are held up, such as a full disk. */
  problem: string | null = null;
  readonly #queue: JobQueue;
  readonly #emit: (event: ApiEvent) => void;
  readonly #backups: BackupSchedule;
  readonly #placeWarning: string | undefined;
  #backupWarning: string | undefined;
  #triedAtMs = -Infinity;
  #timer: NodeJS.Timeout | undefined;
  #seen: Revisions;

  constructor(study: Study, emit: (event: ApiEvent) => void) {
    this.study = study;
    this.jobs = new JobTable(study.db);
    this.#queue = new JobQueue(study, this.jobs, () => this.catchUp());
    this.#emit = emit;
    this.#backups = new BackupSchedule(study);
    this.#placeWarning = placeWarning(study.folder);
    this.#seen = this.#revisions();
    this.#timer = setInterval(() => this.catchUp(), POLL_MS);
  }

  warnings(): string[] {
    return [this.#placeWarning, this.#backupWarning].filter((warning) => warning !== undefined);
  }

  /** Moves the queue on, and announces all that has changed since the last call. */
  catchUp(): void {
    if (!this.#timer) return;
    this.#backups.advance();
    const problems = [() => this.#watchDisk(), () => this.#queue.advance(), () => this.#announce()].map((step) => {
      try {
        step();
        return null;
      } catch (error) {
        return describeFailure(error);
      }
    });
    const problem = problems.find(Boolean) ?? null;
    if (problem === this.problem && this.#backups.warning === this.#backupWarning) return;
    this.#backupWarning = this.#backups.warning;
    this.problem = problem;
    this.#emit({ type: 'workspace' });
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.#timer = undefined;
    try {
      await Promise.all([this.#queue.close(), this.#backups.close()]);
      removeSpentUploads(this.study.folder, this.jobs);
    } finally {
      this.study.close();
    }
  }

  /** Throws from a write that the disk refused until it takes one again. */
  #watchDisk(): void {
    const { db } = this.study;
    if (!db.fault && !db.isDisplaced) this.#triedAtMs = performance.now();
    else if (db.fault && performance.now() - this.#triedAtMs < RETRY_MS) throw db.fault;
    else {
      this.#triedAtMs = performance.now();
      db.tryWriting();
    }
  }

  #announce(): void {
    const events = this.study.db.read((): ApiEvent[] => {
      const [seen, now] = [this.#seen, this.#revisions()];
      const edits = now.edits === seen.edits ? [] : this.study.edits.since(seen.edits);
      const jobs = now.jobs === seen.jobs ? [] : this.jobs.changedSince(seen.jobs);
      this.#seen = now;
      return [
        ...(['recordings', 'models', 'trainings'] as const)
          .filter((type) => now[type] !== seen[type])
          .map((type) => ({ type })),
        ...edits
          .filter((edit) => !this.study.blindfold.hidesEdit(edit))
          .map((edit) => ({ type: 'edit' as const, edit })),
        ...jobs.map((job) => ({ type: 'job' as const, job: this.study.blindfold.visibleJob(job) })),
      ];
    });
    events.forEach(this.#emit);
    if (events.some((event) => event.type === 'job' && event.job.path))
      removeSpentUploads(this.study.folder, this.jobs);
  }

  #revisions(): Revisions {
    const sql = 'SELECT *, coalesce((SELECT max(id) FROM edits), 0) AS edits FROM revisions';
    return this.study.db.all<Revisions>(sql)[0];
  }
}

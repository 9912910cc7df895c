import { availableParallelism } from 'node:os';
import { StorageFault } from '../study/StorageFault.ts';
import type { Study } from '../study/Study.ts';
import type { JobOutcome } from './JobKind.ts';
import { kindsInLane } from './jobKinds.ts';
import type { ClaimedJob, JobTable } from './JobTable.ts';
import { WorkerRunner } from './WorkerRunner.ts';

/** An extraction spreads over up to this many cores by itself. */
const CORES_PER_COMPUTE_JOB = 4;
const MOST_COMPUTE_JOBS = 4;
/** A worker waits this long for the next job before it gives its memory back. */
const LONGEST_IDLE_MS = 5000;
const SIGN_OF_LIFE_MS = 5000;
/** A longer gap between two calls of `advance` means that the machine slept. */
const LONGEST_GAP_MS = 10_000;

interface Assignment {
  readonly id: number;
  progress: number;
  stored: { readonly progress: number; readonly atMs: number };
  outcome?: JobOutcome;
}

interface Slot {
  readonly kinds: readonly string[];
  readonly runner: WorkerRunner;
  job?: Assignment;
  busyAtMs: number;
}

/** Runs a study's queued jobs in worker processes. It moves only when `advance` is called. */
export class JobQueue {
  readonly #study: Study;
  readonly #table: JobTable;
  readonly #onOutcome: () => void;
  readonly #slots: Slot[];
  #advancedAtMs = 0;
  #awakeSinceMs = 0;

  /** `onOutcome` is the cue to call `advance` without delay. */
  constructor(study: Study, table: JobTable, onOutcome: () => void) {
    this.#study = study;
    this.#table = table;
    this.#onOutcome = onOutcome;
    const computeCount = Math.min(MOST_COMPUTE_JOBS, Math.floor(availableParallelism() / CORES_PER_COMPUTE_JOB)) || 1;
    this.#slots = [
      kindsInLane('files'),
      kindsInLane('network'),
      kindsInLane('training'),
      ...Array.from({ length: computeCount }, () => kindsInLane('compute')),
    ].map((kinds) => ({
      kinds,
      runner: new WorkerRunner({ studyFolder: study.folder, inBackground: true }),
      busyAtMs: 0,
    }));
  }

  /** Stores progress and outcomes, stops cancelled jobs and starts waiting ones. What it cannot store, it keeps. */
  advance(): void {
    if (Date.now() - this.#advancedAtMs > LONGEST_GAP_MS) this.#awakeSinceMs = Date.now();
    this.#advancedAtMs = Date.now();
    for (const slot of this.#slots) if (slot.job) this.#follow(slot, slot.job);
    this.#table.recoverInterrupted(
      this.#slots.flatMap(({ job }) => job?.id ?? []),
      this.#awakeSinceMs,
    );
    for (const slot of this.#slots.filter(({ job }) => !job)) {
      const claimed = this.#table.claim(slot.kinds);
      if (claimed) this.#start(slot, claimed);
      else if (Date.now() - slot.busyAtMs > LONGEST_IDLE_MS) void slot.runner.close();
    }
  }

  /** Running jobs go back in the queue. */
  async close(): Promise<void> {
    const jobs = this.#slots.flatMap(({ job }) => (job ? [{ ...job }] : []));
    await Promise.all(this.#slots.map(({ runner }) => runner.close()));
    try {
      for (const { id, outcome } of jobs) {
        if (outcome) this.#table.finish(id, outcome);
        else this.#table.release(id);
      }
    } catch (error) {
      // A study must close on a full disk too. Its jobs then count as interrupted.
      if (!(error instanceof StorageFault)) throw error;
    }
    this.#study.signals.removeAbandoned();
  }

  #start(slot: Slot, request: ClaimedJob): void {
    const job: Assignment = { id: request.id, progress: 0, stored: { progress: 0, atMs: Date.now() } };
    slot.job = job;
    void slot.runner
      .run(request, (progress) => (job.progress = progress))
      .catch((error: Error) => ({ error: `The job's process could not start (${error.message}). Try again.` }))
      .then((outcome) => {
        job.outcome = outcome;
        this.#onOutcome();
      });
  }

  #follow(slot: Slot, job: Assignment): void {
    const { id, progress, stored, outcome } = job;
    slot.busyAtMs = Date.now();
    if (outcome) {
      if ('error' in outcome) this.#study.signals.removeAbandoned();
      this.#table.finish(id, outcome);
      slot.job = undefined;
    } else if (!this.#table.isMine(id)) {
      // Its outcome then arrives as a crash, which the table ignores for a job that is not running here.
      void slot.runner.close();
    } else if (progress !== stored.progress || Date.now() - stored.atMs > SIGN_OF_LIFE_MS) {
      this.#table.setProgress(id, progress);
      job.stored = { progress, atMs: Date.now() };
    }
  }
}

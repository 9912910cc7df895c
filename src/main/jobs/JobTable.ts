import { sep } from 'node:path';
import type { Job } from '../api/model.ts';
import type { StudyDatabase } from '../study/StudyDatabase.ts';
import { isProcessAlive } from './isProcessAlive.ts';
import type { JobOutcome, NewJob } from './JobKind.ts';
import type { JobRequest } from './jobKinds.ts';

/** A job that takes Pinard down with it must not do so at every start. */
const MOST_INTERRUPTIONS = 3;
/** A silent owner counts as dead after this long, since another program may have inherited its process id. */
const OWNER_TIMEOUT_MS = 30_000;
/** Finished jobs with nothing to tell, beyond this many, are not listed. */
const LISTED_DONE = 100;
const AFTER_INTERRUPTION = 'Pinard was stopped during this job, and its second attempt failed. ';

export type ClaimedJob = JobRequest & { readonly id: number };

type JobRow = Omit<Job, 'need' | 'notes' | 'dismissed'> & { need: string | null; notes: string; dismissed: number };

const SELECT_JOBS = `
  SELECT id, kind, title, recording_id AS recordingId, state, progress, error, input ->> 'path' AS path, need, notes,
    dismissed
  FROM jobs`;
const MINE = `state = 'running' AND owner_pid = ${process.pid}`;
const PENDING = "state IN ('queued', 'running')";

function fromRow({ need, notes, dismissed, ...job }: JobRow): Job {
  return { ...job, need: need && JSON.parse(need), notes: JSON.parse(notes), dismissed: dismissed === 1 };
}

/** The jobs of a study, shared by every process that has it open. */
export class JobTable {
  readonly #db: StudyDatabase;

  constructor(db: StudyDatabase) {
    this.#db = db;
  }

  /** Oldest first. */
  list(): Job[] {
    const sql = `${SELECT_JOBS} WHERE NOT dismissed AND (state != 'done' OR notes != '[]' OR id IN
      (SELECT id FROM jobs WHERE state = 'done' ORDER BY id DESC LIMIT ${LISTED_DONE})) ORDER BY id`;
    return this.#db.all<JobRow>(sql).map(fromRow);
  }

  changedSince(revision: number): Job[] {
    return this.#db.all<JobRow>(`${SELECT_JOBS} WHERE revision > ? ORDER BY revision`, revision).map(fromRow);
  }

  /** The imports of this folder or of anything in it, dismissed ones too. */
  withPathIn(folder: string): Job[] {
    return this.#db.all<JobRow>(`${SELECT_JOBS} WHERE instr(path || ?, ?) = 1`, sep, folder + sep).map(fromRow);
  }

  /** Work that is waiting or running already is not queued a second time. */
  add(jobs: readonly NewJob[]): Job[] {
    if (jobs.length === 0) return [];
    return this.#db.write(() => {
      const pending = this.#db.all<{ id: number; work: string }>(
        `SELECT id, kind || input AS work FROM jobs WHERE ${PENDING}`,
      );
      const idsByWork = new Map(pending.map(({ id, work }) => [work, id]));
      return jobs.flatMap(({ kind, input, title, recordingId }) => {
        const row = { kind, input: JSON.stringify(input), title, recording_id: recordingId ?? null };
        const id = idsByWork.get(kind + row.input) ?? this.#db.insert('jobs', row);
        idsByWork.set(kind + row.input, id);
        return this.#db.all<JobRow>(`${SELECT_JOBS} WHERE id = ?`, id).map(fromRow);
      });
    });
  }

  cancel(id: number): void {
    this.#db.run(`UPDATE jobs SET state = 'cancelled' WHERE id = ? AND ${PENDING}`, id);
  }

  /** Cancels and dismisses every job of a recording. */
  dropFor(recordingId: number): void {
    const sql = `UPDATE jobs SET state = iif(${PENDING}, 'cancelled', state), dismissed = 1 WHERE recording_id = ?`;
    this.#db.run(sql, recordingId);
  }

  retry(id: number): void {
    this.#db.run(
      `UPDATE jobs SET state = 'queued', progress = 0, error = NULL, need = NULL, interruptions = 0, dismissed = 0
       WHERE id = ? AND state IN ('failed', 'cancelled')`,
      id,
    );
  }

  dismiss(id: number): void {
    this.#db.run(`UPDATE jobs SET dismissed = 1 WHERE id = ? AND NOT ${PENDING}`, id);
  }

  /** Takes the oldest waiting job of these kinds for this process. */
  claim(kinds: readonly string[]): ClaimedJob | undefined {
    const next =
      "SELECT id FROM jobs WHERE state = 'queued' AND kind IN (SELECT value FROM json_each(?)) ORDER BY id LIMIT 1";
    // An idle queue asks often, and should not take the write lock to do so.
    if (!this.#db.get(next, JSON.stringify(kinds))) return undefined;
    const sql = `UPDATE jobs SET state = 'running', progress = 0, owner_pid = ?, owner_seen_ms = ?
                 WHERE id = (${next}) RETURNING id, kind, input`;
    const row = this.#db.writeUnsynced(() =>
      this.#db.get<{ id: number; kind: ClaimedJob['kind']; input: string }>(
        sql,
        process.pid,
        Date.now(),
        JSON.stringify(kinds),
      ),
    );
    return row && { ...row, input: JSON.parse(row.input) };
  }

  /** False once the job is cancelled, here or in another process. */
  isMine(id: number): boolean {
    return this.#db.get(`SELECT 1 FROM jobs WHERE id = ? AND ${MINE}`, id) !== undefined;
  }

  /** Also tells other processes that the job's owner is alive. */
  setProgress(id: number, progress: number): void {
    const sql = `UPDATE jobs SET progress = ?, owner_seen_ms = ? WHERE id = ? AND ${MINE}`;
    this.#db.writeUnsynced(() => this.#db.run(sql, progress, Date.now(), id));
  }

  finish(id: number, outcome: JobOutcome): void {
    this.#db.write(() => {
      if (!this.isMine(id)) return;
      if ('error' in outcome) {
        const need = outcome.need ? JSON.stringify(outcome.need) : null;
        const sql = "UPDATE jobs SET state = 'failed', error = iif(interruptions, ?, '') || ?, need = ? WHERE id = ?";
        this.#db.run(sql, AFTER_INTERRUPTION, outcome.error, need, id);
        return;
      }
      const sql =
        "UPDATE jobs SET state = 'done', progress = 1, notes = ?, recording_id = coalesce(?, recording_id) WHERE id = ?";
      this.#db.run(sql, JSON.stringify(outcome.notes ?? []), outcome.recordingId ?? null, id);
      if (outcome.next?.length) this.add(outcome.next);
    });
  }

  /** Puts a job back in the queue, for the next process that opens the study. */
  release(id: number): void {
    this.#db.run(`UPDATE jobs SET state = 'queued', progress = 0 WHERE id = ? AND ${MINE}`, id);
  }

  /**
   * Queues again the jobs whose process died, or fails those that were interrupted too often. An owner's silence counts
   * only from `awakeSinceMs`, since it slept whenever this machine did.
   */
  recoverInterrupted(ownIds: readonly number[], awakeSinceMs = 0): void {
    const running = this.#db.all<{ id: number; pid: number; seenMs: number; interruptions: number }>(
      "SELECT id, owner_pid AS pid, owner_seen_ms AS seenMs, interruptions FROM jobs WHERE state = 'running'",
    );
    for (const { id, pid, seenMs, interruptions } of running) {
      const silentMs = Date.now() - Math.max(seenMs, awakeSinceMs);
      if (ownIds.includes(id) || (isProcessAlive(pid) && silentMs < OWNER_TIMEOUT_MS)) continue;
      const givesUp = interruptions + 1 >= MOST_INTERRUPTIONS;
      this.#db.run(
        `UPDATE jobs SET state = ?, error = ?, progress = 0, interruptions = interruptions + 1
         WHERE id = ? AND state = 'running' AND owner_seen_ms = ?`,
        givesUp ? 'failed' : 'queued',
        givesUp ? `Pinard was stopped ${MOST_INTERRUPTIONS} times during this job. Retry it when you are ready.` : null,
        id,
        seenMs,
      );
    }
  }
}

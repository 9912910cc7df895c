import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../core/InputError.ts';
import type { Job } from '../api/model.ts';
import type { ModelComparison, TrainingDetail, TrainingStatus, TrainingSummary } from '../api/trainingModel.ts';
import { JobTable } from '../jobs/JobTable.ts';
import type { Study } from '../study/Study.ts';
import type { StudyDatabase } from '../study/StudyDatabase.ts';
import type { TrainingRequest } from './trainingRequest.ts';

interface Row extends Omit<TrainingSummary, 'state'> {
  readonly jobId: number;
  readonly jobState: Job['state'];
  readonly pausing: number;
}

const SELECT_TRAININGS = `
  SELECT t.id, request ->> 'network' AS network, coalesce(m.name, request ->> 'name') AS name, error,
    model_id AS modelId, started_by AS startedBy, started_at AS startedAt, job_id AS jobId, state AS jobState, pausing
  FROM trainings t JOIN jobs j ON j.id = job_id LEFT JOIN models m ON m.id = model_id`;

const NOT_BEGUN: TrainingStatus = {
  stage: 'preparing',
  step: 0,
  pass: null,
  secondsLeft: null,
  curve: [],
  sample: null,
  notes: [],
};

/** A run whose job was cancelled, here or in the list of jobs, keeps its checkpoint: it is paused. */
const STATES = { queued: 'waiting', running: 'running', cancelled: 'paused', failed: 'failed', done: 'done' } as const;

function summaryOf({ jobId, jobState, pausing, ...row }: Row): TrainingSummary {
  if (row.modelId !== null) return { ...row, state: 'done', error: null };
  return { ...row, state: pausing && jobState === 'running' ? 'pausing' : STATES[jobState] };
}

/** A study's training runs. Each has one job, which is queued again to resume it. */
export class Trainings {
  readonly #db: StudyDatabase;
  readonly #jobs: JobTable;
  readonly #folder: string;

  constructor(study: Study) {
    this.#db = study.db;
    this.#jobs = new JobTable(study.db);
    this.#folder = join(study.folder, 'training');
  }

  /** Newest first, without those whose model was removed. */
  list(): TrainingSummary[] {
    return this.#db.all<Row>(`${SELECT_TRAININGS} WHERE removed_at IS NULL ORDER BY t.id DESC`).map(summaryOf);
  }

  get(id: number): TrainingDetail {
    return this.#db.read(() => ({
      ...summaryOf(this.#row(id)),
      status: this.#json(id, 'status') ?? NOT_BEGUN,
      comparison: this.#json(id, 'comparison'),
    }));
  }

  request(id: number): TrainingRequest {
    this.#row(id);
    return this.#json(id, 'request') as TrainingRequest;
  }

  /** Holds the run's checkpoint. */
  folderOf(id: number): string {
    return join(this.#folder, String(id));
  }

  start(request: TrainingRequest, startedBy: string): number {
    return this.#db.write(() => {
      const started = { started_by: startedBy, started_at: new Date().toISOString() };
      const id = this.#db.insert('trainings', { request: JSON.stringify(request), ...started });
      const [job] = this.#jobs.add([{ kind: 'train', input: { trainingId: id }, title: `Train ${request.name}` }]);
      this.#db.run('UPDATE trainings SET job_id = ? WHERE id = ?', job.id, id);
      return id;
    });
  }

  /** A job that is taking steps is asked to save them first. At any other stage it has nothing to save. */
  pause(id: number): void {
    this.#db.write(() => {
      const { state, status } = this.get(id);
      if (state === 'running' && status.stage === 'training') this.#setPausing(id, true);
      else if (state === 'running' || state === 'waiting') this.stop(id);
    });
  }

  isPausing(id: number): boolean {
    return this.#row(id).pausing === 1;
  }

  /** Ends the run's job at once, and takes it off the list of jobs. */
  stop(id: number): void {
    this.#db.write(() => {
      const { jobId } = this.#row(id);
      this.#jobs.cancel(jobId);
      this.#jobs.dismiss(jobId);
      this.#setPausing(id, false);
    });
  }

  resume(id: number): void {
    this.#db.write(() => {
      const { jobId, jobState } = this.#row(id);
      if (jobState !== 'running') this.#setPausing(id, false);
      this.#jobs.retry(jobId);
    });
  }

  /** Ends an unfinished run, and forgets it with its checkpoint. */
  discard(id: number): void {
    this.#db.write(() => {
      const { modelId, name } = this.#row(id);
      if (modelId !== null) throw new InputError(`The run has finished. To be rid of ${name}, remove that model.`);
      this.stop(id);
      this.#db.run('DELETE FROM trainings WHERE id = ?', id);
    });
    this.removeSpentFolders();
  }

  /** What `choose` gave when the run first asked, whatever has been edited since. It must be plain JSON. */
  async frozen<Selection>(id: number, choose: () => Selection | Promise<Selection>): Promise<Selection> {
    const sql = 'SELECT selection FROM training_selections WHERE training_id = ?';
    let json = this.#db.get<{ selection: string }>(sql, id)?.selection;
    if (json === undefined) {
      json = JSON.stringify(await choose());
      this.#db.insert('training_selections', { training_id: id, selection: json });
    }
    return JSON.parse(json);
  }

  setStatus(id: number, status: TrainingStatus): void {
    const sql = 'UPDATE trainings SET status = ? WHERE id = ?';
    this.#db.writeUnsynced(() => this.#db.run(sql, JSON.stringify(status), id));
  }

  /** `store` adds the model and gives its id. A run that was discarded meanwhile adds none. */
  finish(id: number, comparison: ModelComparison, store: () => string): void {
    this.#db.write(() => {
      this.#row(id);
      const sql = 'UPDATE trainings SET model_id = ?, comparison = ?, pausing = 0 WHERE id = ?';
      this.#db.run(sql, store(), JSON.stringify(comparison), id);
      this.#db.run('DELETE FROM training_selections WHERE training_id = ?', id);
    });
    this.removeSpentFolders();
  }

  /** Also those that a job wrote to in the moment between being discarded and being ended. */
  removeSpentFolders(): void {
    for (const name of existsSync(this.#folder) ? readdirSync(this.#folder) : []) {
      const isUsed = this.#db.get('SELECT 1 FROM trainings WHERE id = ? AND model_id IS NULL', Number(name));
      if (isUsed || !/^\d+$/.test(name)) continue;
      try {
        rmSync(join(this.#folder, name), { recursive: true, force: true });
      } catch {
        // Windows keeps a file that such a job still has open. The next call gets it.
      }
    }
  }

  #row(id: number): Row {
    const row = this.#db.get<Row>(`${SELECT_TRAININGS} WHERE t.id = ?`, id);
    if (!row) throw new InputError('That training run was cancelled. Start a new one on the Train screen.');
    return row;
  }

  #json<Value>(id: number, column: 'request' | 'status' | 'comparison'): Value | null {
    const row = this.#db.get<{ json: string | null }>(`SELECT ${column} AS json FROM trainings WHERE id = ?`, id);
    return JSON.parse(row?.json ?? 'null');
  }

  #setPausing(id: number, pausing: boolean): void {
    this.#db.run('UPDATE trainings SET pausing = ? WHERE id = ?', Number(pausing), id);
  }
}

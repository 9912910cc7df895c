import { InputError } from '../../core/InputError.ts';
import type { BeatSetSummary, Blinding, Edit, Job } from '../api/model.ts';
import type { StudyDatabase } from './StudyDatabase.ts';

/**
 * Blind mode. The study's readers consult it, so whatever is built on them obeys it. Until someone wears it, as in a
 * job or a command, it hides nothing.
 */
export class Blindfold {
  wearer: string | null = null;
  readonly #db: StudyDatabase;

  constructor(db: StudyDatabase) {
    this.#db = db;
  }

  get level(): Blinding {
    const sql = 'SELECT level FROM blinding WHERE annotator = ?';
    return this.#db.get<{ level: Blinding }>(sql, this.wearer)?.level ?? 'off';
  }

  setLevel(level: Blinding): void {
    this.#db.run('REPLACE INTO blinding VALUES (?, ?)', this.wearer, level);
  }

  get hidesOthers(): boolean {
    return this.level !== 'off';
  }

  get hidesMachine(): boolean {
    return this.level === 'all';
  }

  /** References and consensus sets are other people's work too. */
  visibleSets<Set extends Pick<BeatSetSummary, 'origin' | 'annotator'>>(sets: Set[]): Set[] {
    const { level } = this;
    if (level === 'off') return sets;
    return sets.filter(({ origin, annotator }) =>
      origin === 'method' ? level !== 'all' : origin === 'annotator' && annotator === this.wearer,
    );
  }

  hidesEdit({ annotator, kind }: Pick<Edit, 'annotator' | 'kind'>): boolean {
    return (annotator !== this.wearer || kind === 'decision') && this.hidesOthers;
  }

  /** An extraction's notes are its method's warnings. */
  visibleJob(job: Job): Job {
    return job.kind === 'extract' && job.notes.length > 0 && this.hidesMachine ? { ...job, notes: [] } : job;
  }

  /** Throws while blind. `activity` starts the message, such as "Adjudication". */
  refuse(activity: string): void {
    if (this.hidesOthers) throw new InputError(`${activity} would show what blind mode hides. Leave blind mode first.`);
  }
}

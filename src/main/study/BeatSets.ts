import { type Beats, beatsAt, type Heart } from '../../core/beats/beats.ts';
import { medianHeartRateBpm } from '../../core/beats/heartRate.ts';
import { reviewedCount } from '../../core/beats/reviewed.ts';
import type { Segment } from '../../core/beats/segments.ts';
import { InputError } from '../../core/InputError.ts';
import { ALL_METHODS } from '../../neural/inference/allMethods.ts';
import type { BeatSetSummary, StoredBeats } from '../api/model.ts';
import type { Blindfold } from './Blindfold.ts';
import { freeName } from './freeName.ts';
import type { StudyDatabase } from './StudyDatabase.ts';

export interface BeatSet extends Omit<BeatSetSummary, 'beatCount'> {
  readonly recordingId: number;
  readonly rate: number;
}

export interface BeatSetFigures {
  readonly beatCount: number;
  /** Beats that a person verified or marked unverifiable. */
  readonly reviewedCount: number;
  readonly heartRateBpm: number | null;
}

export type CountedBeatSet = BeatSet & BeatSetFigures;

export type NewBeatSet = Pick<BeatSet, 'recordingId' | 'name' | 'heart' | 'origin'> &
  Partial<Pick<BeatSet, 'runId' | 'annotator' | 'copiedFromId'>>;

/** A set as the query gives it: without figures if it was edited since they were last computed. */
type SetRow = BeatSet & (BeatSetFigures | { beatCount: null });

const SELECT_SETS = `
  SELECT s.id, s.recording_id AS recordingId, r.rate, s.name, heart, origin, run_id AS runId, annotator,
    copied_from_id AS copiedFromId, beat_count AS beatCount, reviewed_count AS reviewedCount,
    heart_rate_bpm AS heartRateBpm
  FROM beat_sets s JOIN recordings r ON r.id = s.recording_id LEFT JOIN beat_set_figures ON beat_set_id = s.id
  WHERE removed_at IS NULL`;

const COPY_BEATS = `
  INSERT INTO beats (beat_set_id, sample, confidence, flag)
  SELECT ?, sample, confidence, flag FROM beats WHERE beat_set_id = ?`;
const COPY_FIGURES = `
  INSERT INTO beat_set_figures
  SELECT ?, beat_count, reviewed_count, heart_rate_bpm FROM beat_set_figures WHERE beat_set_id = ?`;

/** The name of a heart's set, where the fetal one has the given name. */
export function setName(fetalName: string, heart: Heart): string {
  return heart === 'fetal' ? fetalName : `${fetalName}-maternal`;
}

export class BeatSets {
  readonly #db: StudyDatabase;
  readonly #blindfold: Blindfold;

  constructor(db: StudyDatabase, blindfold: Blindfold) {
    this.#db = db;
    this.#blindfold = blindfold;
  }

  get(id: number): BeatSet {
    const set = this.#db.get<SetRow>(`${SELECT_SETS} AND s.id = ?`, id);
    if (!set) throw new InputError('That beat set is not in the study. Open the recording again from the Library.');
    if (this.#blindfold.visibleSets([set]).length === 0) {
      throw new InputError('Blind mode hides that beat set. Choose another, or leave blind mode.');
    }
    return set;
  }

  /** A recording's sets, or the whole study's, oldest first. */
  list(recordingId?: number): CountedBeatSet[] {
    const rows =
      recordingId === undefined
        ? this.#db.all<SetRow>(`${SELECT_SETS} ORDER BY s.id`)
        : this.#db.all<SetRow>(`${SELECT_SETS} AND s.recording_id = ? ORDER BY s.id`, recordingId);
    return this.#blindfold
      .visibleSets(rows)
      .map((row) => (row.beatCount === null ? { ...row, ...this.#recount(row.id) } : row));
  }

  read(id: number): StoredBeats {
    return this.#db.read(() => {
      const { rate } = this.get(id);
      const column = (value: string): number[] =>
        this.#db.column(`SELECT ${value} FROM beats WHERE beat_set_id = ? ORDER BY sample`, id);
      // Each column is a pass over the set, so the flag's byte goes with the sample.
      const marks = column('256 * sample + flag');
      const beats = beatsAt(marks, rate, column('confidence'));
      for (let i = 0; i < marks.length; i++) {
        beats.samples[i] = Math.floor(marks[i] / 256);
        beats.flags[i] = marks[i] - 256 * beats.samples[i];
      }
      return { beats, revision: this.revision(id) };
    });
  }

  /** The id of the last edit to this set, or 0. */
  revision(id: number): number {
    return this.#db.get<{ id: number | null }>('SELECT max(id) AS id FROM edits WHERE beat_set_id = ?', id)?.id ?? 0;
  }

  /** Call it within a transaction, with beats at the recording's rate. */
  add(set: NewBeatSet, beats: Beats): number {
    const id = this.#db.insert('beat_sets', {
      recording_id: set.recordingId,
      name: this.#claimName(set),
      heart: set.heart,
      origin: set.origin,
      run_id: set.runId ?? null,
      annotator: set.annotator ?? null,
      copied_from_id: set.copiedFromId ?? null,
      created_at: new Date().toISOString(),
    });
    const sql = 'INSERT INTO beats (beat_set_id, sample, confidence, flag) VALUES (?, ?, ?, ?)';
    beats.samples.forEach((sample, i) => this.#db.run(sql, id, sample, beats.confidence[i], beats.flags[i]));
    this.#storeFigures(id, beats);
    if (set.origin === 'method' || set.origin === 'reference')
      this.#db.run('UPDATE beat_sets SET sealed = 1 WHERE id = ?', id);
    return id;
  }

  /** The id of this annotator's set. The first call makes it, empty or as a copy. */
  own(recording: { id: number; rate: number }, annotator: string, heart: Heart, copyOfId: number | null): number {
    return this.#db.write(() => {
      const sql = `${SELECT_SETS} AND s.recording_id = ? AND origin = 'annotator' AND annotator = ? AND heart = ?`;
      const existing = this.#db.get<SetRow>(sql, recording.id, annotator, heart);
      if (existing) return existing.id;
      const source = copyOfId === null ? undefined : this.get(copyOfId);
      if (source && (source.recordingId !== recording.id || source.heart !== heart)) {
        throw new InputError(`${source.name} is not a ${heart} beat set of this recording. Start from one that is.`);
      }
      const name = setName(annotator, heart);
      const id = this.add(
        { recordingId: recording.id, name, heart, origin: 'annotator', annotator, copiedFromId: copyOfId },
        beatsAt([], recording.rate),
      );
      this.#db.run(COPY_BEATS, id, copyOfId);
      this.#db.run('DELETE FROM beat_set_figures WHERE beat_set_id = ?', id);
      this.#db.run(COPY_FIGURES, id, copyOfId);
      return id;
    });
  }

  /** A method's newest result takes its name over from an older set. No other set may have a method's name. */
  #claimName({ recordingId, name, origin }: NewBeatSet): string {
    const isTaken = (candidate: string): boolean =>
      this.#db.get('SELECT 1 FROM beat_sets WHERE recording_id = ? AND name = ?', recordingId, candidate) !== undefined;
    if (origin === 'method') {
      const sql = 'UPDATE beat_sets SET name = ? WHERE recording_id = ? AND name = ?';
      this.#db.run(sql, freeName(`${name}-earlier`, isTaken), recordingId, name);
      return name;
    }
    const isReserved = ALL_METHODS.some(({ id }) => [id, setName(id, 'maternal')].includes(name.toLowerCase()));
    return freeName(isReserved ? `${name}-${origin}` : name, isTaken);
  }

  #recount(id: number): BeatSetFigures {
    try {
      return this.#db.writeUnsynced(() => this.#storeFigures(id, this.read(id).beats));
    } catch {
      // Storing them only saves time later: a full disk must not keep the study from being listed or exported.
      return this.#figuresOf(id, this.read(id).beats);
    }
  }

  #storeFigures(id: number, beats: Beats): BeatSetFigures {
    const figures = this.#figuresOf(id, beats);
    this.#db.run('REPLACE INTO beat_set_figures VALUES (:id, :beatCount, :reviewedCount, :heartRateBpm)', {
      id,
      ...figures,
    });
    return figures;
  }

  #figuresOf(id: number, beats: Beats): BeatSetFigures {
    const segments = this.#db.all<Segment>(
      'SELECT start, end, kind, note FROM segments WHERE recording_id = (SELECT recording_id FROM beat_sets WHERE id = ?)',
      id,
    );
    return {
      beatCount: beats.samples.length,
      reviewedCount: reviewedCount(beats),
      heartRateBpm: medianHeartRateBpm(beats, segments),
    };
  }
}

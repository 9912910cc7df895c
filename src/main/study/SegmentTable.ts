import { IMPORTED, isQuality, type Segment, segmentOutside, segmentsOverlap } from '../../core/beats/segments.ts';
import { InputError } from '../../core/InputError.ts';
import type { StoredSegment } from '../api/model.ts';
import type { Recordings } from './Recordings.ts';
import type { StudyDatabase } from './StudyDatabase.ts';

export interface SegmentChange {
  readonly recordingId: number;
  readonly label: string;
  /** The ids of the segments to take away. */
  readonly remove: readonly number[];
  /** One with an id replaces that segment. */
  readonly put: readonly (Segment & { readonly id?: number })[];
}

interface Difference {
  readonly before: readonly StoredSegment[];
  readonly after: readonly StoredSegment[];
}

export function isSameSegment(a: StoredSegment | undefined, b: StoredSegment | undefined): boolean {
  return (['start', 'end', 'kind', 'note', 'annotator'] as const).every((field) => a?.[field] === b?.[field]);
}

/** The segments' side of the edit log. Call it within the log's transaction. */
export class SegmentTable {
  readonly #db: StudyDatabase;
  readonly #recordings: Recordings;

  constructor(db: StudyDatabase, recordings: Recordings) {
    this.#db = db;
    this.#recordings = recordings;
  }

  /** Also those that blind mode hides, since an undo must not collide with them. */
  all(recordingId: number): StoredSegment[] {
    return this.#db.all(
      'SELECT id, annotator, start, end, kind, note FROM segments WHERE recording_id = ?',
      recordingId,
    );
  }

  /** A stretch has one quality for each annotator, so a quality segment cuts back their others where it lies. */
  difference(annotator: string, change: SegmentChange): Difference {
    const old = new Map(this.#recordings.segments(change.recordingId).map((segment) => [segment.id, segment]));
    this.#checkAllowed(annotator, change, old);
    const next = new Map(old);
    let lastId = this.#db.get<{ seq: number }>("SELECT seq FROM sqlite_sequence WHERE name = 'segments'")?.seq ?? 0;
    for (const id of change.remove) next.delete(id);
    for (const { id = ++lastId, start, end, kind, note } of change.put) {
      const segment = { id, annotator, start, end, kind, note };
      const met = [...next.values()].filter(
        (other) => other.id !== id && other.annotator === annotator && segmentsOverlap(other, segment),
      );
      if (!next.has(id) && met.some((other) => isSameSegment(other, segment))) continue;
      for (const other of isQuality(segment) ? met.filter(isQuality) : []) {
        next.delete(other.id);
        for (const [i, piece] of segmentOutside(other, [segment]).entries()) {
          const pieceId = i === 0 ? other.id : ++lastId;
          next.set(pieceId, { ...piece, id: pieceId });
        }
      }
      next.set(id, segment);
    }
    const notIn = (others: typeof old, segments: typeof old): StoredSegment[] =>
      [...segments.values()].filter((segment) => !isSameSegment(segment, others.get(segment.id)));
    return { before: notIn(next, old), after: notIn(old, next) };
  }

  apply(recordingId: number, { before, after }: Difference): void {
    for (const { id } of before) this.#db.run('DELETE FROM segments WHERE id = ?', id);
    for (const segment of after) this.#db.insert('segments', { recording_id: recordingId, ...segment });
    // A heart rate leaves out the unusable stretches.
    if ([...before, ...after].some(({ kind }) => kind === 'quality-c')) {
      this.#db.run(
        'DELETE FROM beat_set_figures WHERE beat_set_id IN (SELECT id FROM beat_sets WHERE recording_id = ?)',
        recordingId,
      );
    }
  }

  #checkAllowed(annotator: string, change: SegmentChange, stored: ReadonlyMap<number, StoredSegment>): void {
    const { name, length } = this.#recordings.get(change.recordingId);
    for (const id of [...change.remove, ...change.put.flatMap((segment) => segment.id ?? [])]) {
      const owner = stored.get(id)?.annotator;
      if (owner === undefined) throw new InputError(`That segment is no longer in ${name}. Choose another.`);
      if (owner !== annotator && owner !== IMPORTED) {
        throw new InputError(`That segment is not ${annotator}'s, so it cannot be changed. Mark one of your own.`);
      }
    }
    const unfit = change.put.find(({ start, end }) => start < 0 || end <= start || end > length);
    if (unfit) {
      throw new InputError(
        `A segment cannot run from sample ${unfit.start} to ${unfit.end}. Give a stretch within the ${length} samples of ${name}.`,
      );
    }
  }
}

import type { Beat } from '../../core/beats/beats.ts';
import { InputError } from '../../core/InputError.ts';
import type { Edit, EditResult, EditState, UndoState } from '../api/model.ts';
import type { BeatSets } from './BeatSets.ts';
import type { Recordings } from './Recordings.ts';
import type { StudyDatabase } from './StudyDatabase.ts';

export interface BeatChange {
  readonly beatSetId: number;
  readonly label: string;
  /** The samples of the beats to take away. */
  readonly remove: readonly number[];
  /** Each replaces any beat at its sample. */
  readonly put: readonly Beat[];
}

/** The ids of the edits on top of one annotator's two stacks in one recording. */
interface Stacks {
  readonly undoId: number | null;
  readonly redoId: number | null;
}

/** Its stacks are those beneath it. Each edit thus links to the rest, and undo never has to replay the log. */
type EditRow = Omit<Edit, 'before' | 'after'> & Stacks & { before: string; after: string };

const SELECT_EDITS = `
  SELECT id, recording_id AS recordingId, beat_set_id AS beatSetId, annotator, at, kind, reverses_id AS reversesId,
    undo_below_id AS undoId, redo_below_id AS redoId, label, before, after
  FROM edits`;

/** The only way in which a beat set changes: each change and its row of the log are one transaction. */
export class EditLog {
  readonly #db: StudyDatabase;
  readonly #recordings: Recordings;
  readonly #beatSets: BeatSets;

  constructor(db: StudyDatabase, recordings: Recordings, beatSets: BeatSets) {
    this.#db = db;
    this.#recordings = recordings;
    this.#beatSets = beatSets;
  }

  changeBeats(annotator: string, change: BeatChange): EditResult {
    return this.#db.write(() => {
      const { beatSetId, label } = change;
      const recordingId = this.#checkAllowed(annotator, change);
      const { before, after } = this.#difference(change);
      if (before.beats.length + after.beats.length === 0) return this.#unchanged(recordingId, annotator);
      return this.#append(
        { recordingId, beatSetId, annotator, kind: 'change', reversesId: null, label, before, after },
        { undoId: this.#stacks(recordingId, annotator).undoId, redoId: null },
      );
    });
  }

  /** Undo and redo are new edits, each the reverse of the edit on top of its stack. */
  reverse(kind: 'undo' | 'redo', recordingId: number, annotator: string): EditResult {
    return this.#db.write(() => {
      const stacks = this.#stacks(recordingId, annotator);
      const top = kind === 'undo' ? 'undoId' : 'redoId';
      const row = this.#db.get<EditRow>(`${SELECT_EDITS} WHERE id = ?`, stacks[top]);
      if (!row) return this.#unchanged(recordingId, annotator);
      const { id, beatSetId, label, before, after } = fromRow(row);
      return this.#append(
        { recordingId, beatSetId, annotator, kind, reversesId: id, label, before: after, after: before },
        { ...stacks, [top]: row[top] },
      );
    });
  }

  undoState(recordingId: number, annotator: string): UndoState {
    const { undoId, redoId } = this.#stacks(recordingId, annotator);
    const labelOf = (id: number | null): string | null =>
      this.#db.get<{ label: string }>('SELECT label FROM edits WHERE id = ?', id)?.label ?? null;
    return { undo: labelOf(undoId), redo: labelOf(redoId) };
  }

  /** Everyone's edits after the one with this id, oldest first. */
  since(id: number): Edit[] {
    return this.#db.all<EditRow>(`${SELECT_EDITS} WHERE id > ? ORDER BY id`, id).map(fromRow);
  }

  /** Returns the set's recording. */
  #checkAllowed(annotator: string, { beatSetId, put }: BeatChange): number {
    const set = this.#beatSets.get(beatSetId);
    if (set.origin !== 'annotator' || set.annotator !== annotator) {
      throw new InputError(
        `The beat set ${set.name} is not ${annotator}'s, so it cannot be changed. Edit your own set.`,
      );
    }
    const { name, length } = this.#recordings.get(set.recordingId);
    const outside = put.find(({ sample }) => sample < 0 || sample >= length);
    if (outside)
      throw new InputError(`${name} has samples 0 to ${length - 1}, so no beat can lie at ${outside.sample}.`);
    return set.recordingId;
  }

  /** Leaves out whatever the change would not alter. */
  #difference({ beatSetId, remove, put }: BeatChange): Pick<Edit, 'before' | 'after'> {
    // Confidence is read in single precision, and must compare equal when it comes back.
    const wanted = new Map(
      put.map(({ sample, confidence, flag }) => [sample, { sample, confidence: Math.fround(confidence), flag }]),
    );
    const before: Beat[] = [];
    const after: Beat[] = [];
    for (const sample of Float64Array.from(new Set([...remove, ...wanted.keys()])).sort()) {
      const sql = 'SELECT sample, confidence, flag FROM beats WHERE beat_set_id = ? AND sample = ?';
      const old = this.#db.get<Beat>(sql, beatSetId, sample);
      const next = wanted.get(sample);
      if (old?.confidence === next?.confidence && old?.flag === next?.flag) continue;
      if (old) before.push(old);
      if (next) after.push(next);
    }
    return { before: { beats: before, segments: [] }, after: { beats: after, segments: [] } };
  }

  #append(draft: Omit<Edit, 'id' | 'at'>, below: Stacks): EditResult {
    const { recordingId, beatSetId, annotator, before, after } = draft;
    for (const { sample } of before.beats) {
      this.#db.run('DELETE FROM beats WHERE beat_set_id = ? AND sample = ?', beatSetId, sample);
    }
    for (const beat of after.beats) this.#db.insert('beats', { beat_set_id: beatSetId, ...beat });
    this.#db.run('DELETE FROM beat_set_figures WHERE beat_set_id = ?', beatSetId);
    const at = new Date().toISOString();
    const id = this.#db.insert('edits', {
      recording_id: recordingId,
      beat_set_id: beatSetId,
      annotator,
      at,
      kind: draft.kind,
      reverses_id: draft.reversesId,
      undo_below_id: below.undoId,
      redo_below_id: below.redoId,
      label: draft.label,
      before: JSON.stringify(before),
      after: JSON.stringify(after),
    });
    return { edit: { ...draft, id, at }, ...this.undoState(recordingId, annotator) };
  }

  #unchanged(recordingId: number, annotator: string): EditResult {
    return { edit: null, ...this.undoState(recordingId, annotator) };
  }

  #stacks(recordingId: number, annotator: string): Stacks {
    const sql = `${SELECT_EDITS} WHERE recording_id = ? AND annotator = ? ORDER BY id DESC LIMIT 1`;
    const last = this.#db.get<EditRow>(sql, recordingId, annotator);
    if (!last) return { undoId: null, redoId: null };
    return last.kind === 'undo' ? { undoId: last.undoId, redoId: last.id } : { undoId: last.id, redoId: last.redoId };
  }
}

function fromRow({ undoId, redoId, before, after, ...edit }: EditRow): Edit {
  return { ...edit, before: JSON.parse(before) as EditState, after: JSON.parse(after) as EditState };
}

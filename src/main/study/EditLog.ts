import type { Beat } from '../../core/beats/beats.ts';
import { describeEdit } from '../../core/beats/editSummary.ts';
import { InputError } from '../../core/InputError.ts';
import { MATCH_TOLERANCE_S } from '../../core/scoring/matchBeats.ts';
import type { Edit, EditResult, EditState, LoggedBeat, UndoState } from '../api/model.ts';
import type { BeatSets } from './BeatSets.ts';
import type { Recordings } from './Recordings.ts';
import { isSameBeat, reverseBeats, reverseSegments } from './reversal.ts';
import { type SegmentChange, SegmentTable } from './SegmentTable.ts';
import type { StudyDatabase } from './StudyDatabase.ts';

export interface BeatChange {
  readonly beatSetId: number;
  readonly label: string;
  /** The samples of the beats to take away. */
  readonly remove: readonly number[];
  /** Each replaces any beat at its sample. */
  readonly put: readonly LoggedBeat[];
}

export interface RevertResult extends EditResult {
  /** How many of the edit's beats or segments stay as they are, since they have changed again. */
  readonly keptCount: number;
}

type Difference = Pick<Edit, 'before' | 'after'>;
type Draft = Omit<Edit, 'id' | 'at'>;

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

/** The only way in which beats and segments change: each change and its row of the log are one transaction. */
export class EditLog {
  readonly #db: StudyDatabase;
  readonly #recordings: Recordings;
  readonly #beatSets: BeatSets;
  readonly #segments: SegmentTable;

  constructor(db: StudyDatabase, recordings: Recordings, beatSets: BeatSets) {
    this.#db = db;
    this.#recordings = recordings;
    this.#beatSets = beatSets;
    this.#segments = new SegmentTable(db, recordings);
  }

  changeBeats(annotator: string, change: BeatChange): EditResult {
    return this.#changeSet('change', annotator, change);
  }

  /** Anyone may. It goes on no undo stack and cannot be reverted, since adjudication keeps its own record. */
  changeConsensus(annotator: string, change: BeatChange): EditResult {
    return this.#changeSet('decision', annotator, change);
  }

  changeSegments(annotator: string, change: SegmentChange): EditResult {
    return this.#db.write(() => {
      const { recordingId, label } = change;
      const { before, after } = this.#segments.difference(annotator, change);
      const difference = { before: { beats: [], segments: before }, after: { beats: [], segments: after } };
      return this.#push({
        recordingId,
        beatSetId: null,
        annotator,
        kind: 'change',
        reversesId: null,
        label,
        ...difference,
      });
    });
  }

  /** Undo and redo are new edits, each the reverse of the edit on top of its stack. */
  reverse(kind: 'undo' | 'redo', recordingId: number, annotator: string): EditResult {
    return this.#db.write(() => {
      const stacks = this.#stacks(recordingId, annotator);
      const top = kind === 'undo' ? 'undoId' : 'redoId';
      const row = this.#db.get<EditRow>(`${SELECT_EDITS} WHERE id = ?`, stacks[top]);
      if (!row) return this.#unchanged(recordingId, annotator);
      const { id, beatSetId, label } = row;
      const { before, after } = this.#reversal(fromRow(row));
      return this.#append(
        { recordingId, beatSetId, annotator, kind, reversesId: id, label, before, after },
        { ...stacks, [top]: row[top] },
      );
    });
  }

  /** Reverses what still stands of any one edit, as a new edit that can itself be undone. */
  revert(editId: number, annotator: string): RevertResult {
    return this.#db.write(() => {
      const edit = this.get(editId);
      if (!this.mayRevert(annotator, edit)) {
        throw new InputError(
          `Only ${annotator}'s own edits can be reverted here. Take a decision back in adjudication.`,
        );
      }
      const { keptCount, ...difference } = this.#reversal(edit);
      const { recordingId, beatSetId } = edit;
      const label = `Revert: ${describeEdit(edit)}`;
      const draft: Draft = {
        recordingId,
        beatSetId,
        annotator,
        kind: 'revert',
        reversesId: editId,
        label,
        ...difference,
      };
      return { ...this.#push(draft), keptCount };
    });
  }

  mayRevert(annotator: string, edit: Edit): boolean {
    return edit.annotator === annotator && edit.kind !== 'decision';
  }

  get(id: number): Edit {
    const row = this.#db.get<EditRow>(`${SELECT_EDITS} WHERE id = ?`, id);
    if (!row) throw new InputError('That edit is not in the study. Choose one from the history.');
    return fromRow(row);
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

  #changeSet(kind: 'change' | 'decision', annotator: string, change: BeatChange): EditResult {
    return this.#db.write(() => {
      const { beatSetId, label } = change;
      const recordingId = this.#checkAllowed(kind, annotator, change);
      return this.#push({
        recordingId,
        beatSetId,
        annotator,
        kind,
        reversesId: null,
        label,
        ...this.#difference(change),
      });
    });
  }

  /** Returns the set's recording. */
  #checkAllowed(kind: 'change' | 'decision', annotator: string, { beatSetId, put }: BeatChange): number {
    const set = this.#beatSets.get(beatSetId);
    const isOwn = set.origin === 'annotator' && set.annotator === annotator;
    if (kind === 'decision' ? set.origin !== 'consensus' : !isOwn) {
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

  #beatAt(beatSetId: number, sample: number): LoggedBeat | undefined {
    const row = this.#db.get<Beat & { source: number | null }>(
      'SELECT sample, confidence, flag, source_set_id AS source FROM beats WHERE beat_set_id = ? AND sample = ?',
      beatSetId,
      sample,
    );
    return row && loggedBeat(row, row.source ?? undefined);
  }

  /** Leaves out whatever the change would not alter. */
  #difference({ beatSetId, remove, put }: BeatChange): Difference {
    const samples = Float64Array.from(new Set([...remove, ...put.map(({ sample }) => sample)])).sort();
    const stored = new Map(Array.from(samples, (sample) => [sample, this.#beatAt(beatSetId, sample)]));
    const wanted = new Map(put.map((beat) => [beat.sample, loggedBeat(beat, beat.sourceSetId)]));
    const changed = [...samples].filter((sample) => !isSameBeat(stored.get(sample), wanted.get(sample)));
    return {
      before: { beats: changed.flatMap((sample) => stored.get(sample) ?? []), segments: [] },
      after: { beats: changed.flatMap((sample) => wanted.get(sample) ?? []), segments: [] },
    };
  }

  #reversal(edit: Edit): Difference & { keptCount: number } {
    const { beatSetId } = edit;
    if (beatSetId === null) {
      const { before, after, keptCount } = reverseSegments(edit, this.#segments.all(edit.recordingId));
      return { before: { beats: [], segments: before }, after: { beats: [], segments: after }, keptCount };
    }
    const reach = MATCH_TOLERANCE_S * this.#beatSets.get(beatSetId).rate;
    const ownSamples = new Set(edit.after.beats.map(({ sample }) => sample));
    let wasEmpty: Map<number, boolean> | undefined;
    const hasNewNeighbour = (at: number): boolean =>
      this.#db
        .all<Beat>(
          'SELECT sample FROM beats WHERE beat_set_id = ? AND sample BETWEEN ? AND ?',
          beatSetId,
          at - reach,
          at + reach,
        )
        .some(({ sample }) => !ownSamples.has(sample) && (wasEmpty ??= this.#emptyAfter(edit)).get(sample));
    const { before, after, keptCount } = reverseBeats(
      edit,
      (sample) => this.#beatAt(beatSetId, sample),
      hasNewNeighbour,
    );
    return { before: { beats: before, segments: [] }, after: { beats: after, segments: [] }, keptCount };
  }

  /** For each sample that later edits of the set touched, whether it held no beat just after this edit. */
  #emptyAfter({ id, beatSetId }: Edit): Map<number, boolean> {
    const rows = this.#db.all<EditRow>(
      `${SELECT_EDITS} WHERE beat_set_id = ? AND id > ? ORDER BY id DESC`,
      beatSetId,
      id,
    );
    const wasEmpty = new Map<number, boolean>();
    for (const { before, after } of rows.map(fromRow)) {
      for (const { sample } of after.beats) wasEmpty.set(sample, true);
      for (const { sample } of before.beats) wasEmpty.set(sample, false);
    }
    return wasEmpty;
  }

  /** Appends an edit that ends any chance to redo, unless it changes nothing. */
  #push(draft: Draft): EditResult {
    const { recordingId, annotator, before, after } = draft;
    if ([before, after].every(({ beats, segments }) => beats.length + segments.length === 0)) {
      return this.#unchanged(recordingId, annotator);
    }
    return this.#append(draft, { undoId: this.#stacks(recordingId, annotator).undoId, redoId: null });
  }

  #append(draft: Draft, below: Stacks): EditResult {
    const { recordingId, beatSetId, annotator, before, after } = draft;
    for (const { sample } of before.beats) {
      this.#db.run('DELETE FROM beats WHERE beat_set_id = ? AND sample = ?', beatSetId, sample);
    }
    const putBeat = 'INSERT INTO beats (beat_set_id, sample, confidence, flag, source_set_id) VALUES (?, ?, ?, ?, ?)';
    for (const { sample, confidence, flag, sourceSetId = null } of after.beats) {
      this.#db.run(putBeat, beatSetId, sample, confidence, flag, sourceSetId);
    }
    this.#db.run('DELETE FROM beat_set_figures WHERE beat_set_id = ?', beatSetId);
    this.#segments.apply(recordingId, { before: before.segments, after: after.segments });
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
    const sql = `${SELECT_EDITS} WHERE recording_id = ? AND annotator = ? AND kind <> 'decision' ORDER BY id DESC LIMIT 1`;
    const last = this.#db.get<EditRow>(sql, recordingId, annotator);
    if (!last) return { undoId: null, redoId: null };
    return last.kind === 'undo' ? { undoId: last.undoId, redoId: last.id } : { undoId: last.id, redoId: last.redoId };
  }
}

/** Confidence is read in single precision, and must compare equal when it comes back. */
function loggedBeat({ sample, confidence, flag }: Beat, sourceSetId: number | undefined): LoggedBeat {
  return { sample, confidence: Math.fround(confidence), flag, ...(sourceSetId !== undefined && { sourceSetId }) };
}

function fromRow({ undoId, redoId, before, after, ...edit }: EditRow): Edit {
  return { ...edit, before: JSON.parse(before) as EditState, after: JSON.parse(after) as EditState };
}

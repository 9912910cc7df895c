import { beatsAt, type Heart, listBeats } from '../../core/beats/beats.ts';
import type { Segment } from '../../core/beats/segments.ts';
import { sha256 } from '../../neural/sha256.ts';
import type { StoredSegment } from '../api/model.ts';
import { type BeatSet, setName } from '../study/BeatSets.ts';
import type { StoredRecording } from '../study/Recordings.ts';
import type { Study } from '../study/Study.ts';
import { packBeats, type PackedSet, type RecordingWork, unpackBeats } from './setsFile.ts';

const HEARTS: readonly Heart[] = ['fetal', 'maternal'];

/** One annotator's sets and segments in one recording. */
export class AnnotatorWork {
  readonly #study: Study;
  readonly #recording: StoredRecording;
  readonly #annotator: string;

  constructor(study: Study, recording: StoredRecording, annotator: string) {
    this.#study = study;
    this.#recording = recording;
    this.#annotator = annotator;
  }

  /**
   * A stamp for each step that led to this work, on whichever machine it was taken. One version is newer than another
   * if it has all of the other's stamps. That needs no clocks to agree, and holds between copies of a study's folder.
   */
  history(): string[] {
    const { db } = this.#study;
    const whose = [this.#recording.id, this.#annotator];
    const merged = db.get<{ history: string; editId: number; setId: number }>(
      'SELECT history, last_edit_id AS editId, last_set_id AS setId FROM merges WHERE recording_id = ? AND annotator = ?',
      ...whose,
    );
    const sets = db.all(
      'SELECT id, created_at, heart FROM beat_sets WHERE recording_id = ? AND annotator = ? AND id > ?',
      ...whose,
      merged?.setId ?? 0,
    );
    const edits = db.all(
      `SELECT id, at, before, after FROM edits
       WHERE recording_id = ? AND annotator = ? AND id > ? AND kind <> 'decision'`,
      ...whose,
      merged?.editId ?? 0,
    );
    const stampOf = (step: unknown): string => sha256(JSON.stringify(step)).slice(0, 12);
    return [...(merged ? (JSON.parse(merged.history) as string[]) : []), ...[...sets, ...edits].map(stampOf)];
  }

  pack(): RecordingWork {
    const { id, name } = this.#recording;
    return {
      name,
      signalHash: this.#study.recordings.signalHash(id),
      history: this.history(),
      sets: HEARTS.flatMap((heart) => this.#set(heart) ?? []).map((set) => ({
        heart: set.heart,
        copiedFrom: this.#originOfCopy(set),
        ...packBeats(listBeats(this.#study.beatSets.read(set.id).beats)),
      })),
      segments: this.#segments().map(({ start, end, kind, note }) => ({ start, end, kind, note })),
    };
  }

  /** Whether its beats and segments are just these. */
  equals(other: RecordingWork): boolean {
    const contentOf = ({ sets, segments }: RecordingWork): string =>
      JSON.stringify([
        HEARTS.map((heart) => sets.filter((set) => set.heart === heart).flatMap(unpackBeats)),
        [...new Set(segments.map(segmentKey))].sort(),
      ]);
    return contentOf(this.pack()) === contentOf(other);
  }

  /** Changes the work to this one, by ordinary edits, which can be seen and undone. Call it within a transaction. */
  become(work: RecordingWork, label: string): void {
    const history = [...new Set([...this.history(), ...work.history])];
    for (const set of work.sets) this.#takeBeats(set, label);
    this.#takeSegments(work.segments, label);
    this.#study.db.run(
      `REPLACE INTO merges VALUES (?, ?, ?,
         (SELECT coalesce(max(id), 0) FROM edits), (SELECT coalesce(max(id), 0) FROM beat_sets))`,
      this.#recording.id,
      this.#annotator,
      JSON.stringify(history),
    );
  }

  #set(heart: Heart): BeatSet | undefined {
    const sets = this.#study.beatSets.list(this.#recording.id);
    return sets.find((set) => set.annotator === this.#annotator && set.heart === heart);
  }

  /** It asks the database itself, since blind mode may hide the set that was copied. */
  #originOfCopy({ copiedFromId }: BeatSet): PackedSet['copiedFrom'] {
    const sql = 'SELECT name, origin FROM beat_sets WHERE id = ?';
    return this.#study.db.get<PackedSet['copiedFrom']>(sql, copiedFromId) ?? null;
  }

  #segments(): StoredSegment[] {
    return this.#study.recordings.segments(this.#recording.id).filter(({ annotator }) => annotator === this.#annotator);
  }

  #takeBeats(packed: PackedSet, label: string): void {
    const beatSetId = this.#set(packed.heart)?.id ?? this.#addSet(packed);
    const remove = [...this.#study.beatSets.read(beatSetId).beats.samples];
    this.#study.edits.changeBeats(this.#annotator, { beatSetId, label, remove, put: unpackBeats(packed) });
  }

  #addSet({ heart, copiedFrom }: PackedSet): number {
    const { beatSets } = this.#study;
    const { id: recordingId, rate } = this.#recording;
    const annotator = this.#annotator;
    const copiedFromId = beatSets
      .list(recordingId)
      .find((set) => set.heart === heart && set.name === copiedFrom?.name && set.origin === copiedFrom.origin)?.id;
    const name = setName(annotator, heart);
    return beatSets.add({ recordingId, name, heart, origin: 'annotator', annotator, copiedFromId }, beatsAt([], rate));
  }

  #takeSegments(wanted: readonly Segment[], label: string): void {
    const unclaimed = Map.groupBy(this.#segments(), segmentKey);
    const put = wanted.filter((segment) => !unclaimed.get(segmentKey(segment))?.pop());
    const remove = [...unclaimed.values()].flat().map(({ id }) => id);
    this.#study.edits.changeSegments(this.#annotator, { recordingId: this.#recording.id, label, remove, put });
  }
}

function segmentKey({ start, end, kind, note }: Segment): string {
  return JSON.stringify([start, end, kind, note]);
}

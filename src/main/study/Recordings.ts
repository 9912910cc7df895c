import { InputError } from '../../core/InputError.ts';
import type { ChannelRole, Recording } from '../../core/recording/recording.ts';
import type { ChannelSummary, RecordingState, StoredSegment } from '../api/model.ts';
import type { Blindfold } from './Blindfold.ts';
import { freeName } from './freeName.ts';
import type { SignalStore } from './signals/SignalStore.ts';
import type { StagedRecording } from './signals/stageRecording.ts';
import type { StudyDatabase } from './StudyDatabase.ts';

/** What the user can set, on import or later. */
export interface RecordingLabels {
  readonly name?: string;
  readonly subject?: string;
  readonly gestationalAgeWeeks?: number | null;
  /** One a channel. */
  readonly roles?: readonly ChannelRole[];
}

/** Whatever is left out stays as it is. */
export interface Assignment {
  readonly state?: RecordingState;
  readonly assignee?: string | null;
}

export interface RecordingSource {
  readonly path: string;
  readonly format: string;
  /** The id of the public set that it is from. */
  readonly publicSet?: string;
}

export interface StoredRecording {
  readonly id: number;
  readonly name: string;
  readonly subject: string;
  readonly gestationalAgeWeeks: number | null;
  readonly state: RecordingState;
  readonly assignee: string | null;
  readonly rate: number;
  readonly length: number;
  readonly warnings: readonly string[];
}

export interface StoredChannel extends ChannelSummary {
  readonly quantization: string | null;
  readonly fileHash: string;
}

type RecordingRow = Omit<StoredRecording, 'warnings'> & { warnings: string };

const SELECT_PRESENT = `
  SELECT id, name, subject, gestational_age_weeks AS gestationalAgeWeeks, state, assignee, rate, length, warnings
  FROM recordings WHERE removed_at IS NULL`;

const fromRow = (row: RecordingRow): StoredRecording => ({ ...row, warnings: JSON.parse(row.warnings) });

export class Recordings {
  readonly #db: StudyDatabase;
  readonly #signals: SignalStore;
  readonly #blindfold: Blindfold;

  constructor(db: StudyDatabase, signals: SignalStore, blindfold: Blindfold) {
    this.#blindfold = blindfold;
    this.#db = db;
    this.#signals = signals;
  }

  list(): StoredRecording[] {
    return this.#db.all<RecordingRow>(`${SELECT_PRESENT} ORDER BY name`).map(fromRow);
  }

  get(id: number): StoredRecording {
    const row = this.#db.get<RecordingRow>(`${SELECT_PRESENT} AND id = ?`, id);
    if (!row) throw new InputError('That recording is not in the study any more. Choose one in the Library.');
    return fromRow(row);
  }

  /** Finds a removed recording too. */
  findBySignal(signalHash: string): { id: number; removedAt: string | null } | undefined {
    return this.#db.get('SELECT id, removed_at AS removedAt FROM recordings WHERE signal_hash = ?', signalHash);
  }

  signalHash(id: number): string {
    return this.#db.all<{ hash: string }>('SELECT signal_hash AS hash FROM recordings WHERE id = ?', id)[0].hash;
  }

  channels(id: number): StoredChannel[] {
    return this.#db.all(
      `SELECT label, unit, role, rate, length, quantization, file_hash AS fileHash
       FROM channels WHERE recording_id = ? ORDER BY number`,
      id,
    );
  }

  segments(id: number): StoredSegment[] {
    const sql = 'SELECT id, annotator, start, end, kind, note FROM segments WHERE recording_id = ? ORDER BY start, id';
    const segments = this.#db.all<StoredSegment>(sql, id);
    const { hidesOthers, wearer } = this.#blindfold;
    return hidesOthers ? segments.filter(({ annotator }) => annotator === wearer) : segments;
  }

  open(id: number): Recording {
    const { name, rate, length, warnings } = this.get(id);
    const channels = this.channels(id).map(({ label, unit, role, quantization, fileHash }) => ({
      ...this.#signals.open(fileHash),
      label,
      unit,
      role,
      ...(quantization && { quantization: JSON.parse(quantization) }),
    }));
    return { name, rate, length, channels, warnings };
  }

  /** As `open`, once every file has matched its hash: for work that would pass damage on unseen. */
  async openVerified(id: number): Promise<Recording> {
    const recording = this.open(id);
    for (const { label, fileHash } of this.channels(id)) {
      if ((await this.#signals.verify(fileHash)) === 'sound') continue;
      throw new InputError(
        `The stored channel ${label} of ${recording.name} is damaged. Import the recording again to mend it.`,
      );
    }
    return recording;
  }

  /** Call it within a transaction. A name that is taken gets a number. */
  add(recording: Recording, source: RecordingSource, staged: StagedRecording): number {
    const name = freeName(recording.name, (candidate) => this.#holderOf(candidate) !== undefined);
    const id = this.#db.insert('recordings', {
      name,
      signal_hash: staged.signalHash,
      rate: recording.rate,
      length: recording.length,
      subject: name,
      source_path: source.path,
      source_format: source.format,
      public_set: source.publicSet ?? null,
      warnings: JSON.stringify(recording.warnings),
      imported_at: new Date().toISOString(),
    });
    recording.channels.forEach(({ label, unit, role, rate, length, quantization }, i) =>
      this.#db.insert('channels', {
        recording_id: id,
        number: i + 1,
        label,
        unit,
        role,
        rate,
        length,
        quantization: quantization ? JSON.stringify(quantization) : null,
        file_hash: staged.signals[i].hash,
      }),
    );
    return id;
  }

  update(id: number, { name, subject, gestationalAgeWeeks, roles }: RecordingLabels): void {
    this.#db.write(() => {
      const old = this.get(id);
      if (name !== undefined && (this.#holderOf(name) ?? id) !== id) {
        throw new InputError(`The study already has a recording named ${name}. Choose another name.`);
      }
      const channelCount = this.channels(id).length;
      if (roles && roles.length !== channelCount) {
        throw new InputError(`${old.name} has ${channelCount} channels, not ${roles.length}. Give one role for each.`);
      }
      this.#db.run(
        'UPDATE recordings SET name = ?, subject = ?, gestational_age_weeks = ? WHERE id = ?',
        name ?? old.name,
        // An empty subject means that the recording is its own subject.
        (subject ?? old.subject) || (name ?? old.name),
        gestationalAgeWeeks === undefined ? old.gestationalAgeWeeks : gestationalAgeWeeks,
        id,
      );
      roles?.forEach((role, i) =>
        this.#db.run('UPDATE channels SET role = ? WHERE recording_id = ? AND number = ?', role, id, i + 1),
      );
    });
  }

  assign(ids: readonly number[], { state, assignee }: Assignment): void {
    this.#db.write(() => {
      for (const old of ids.map((id) => this.get(id))) {
        const name = assignee === undefined ? old.assignee : assignee?.normalize() || null;
        this.#db.run('UPDATE recordings SET state = ?, assignee = ? WHERE id = ?', state ?? old.state, name, old.id);
      }
    });
  }

  /** Hides the recording. Its signals, beat sets and edits stay, and importing it again brings them back. */
  remove(id: number): void {
    this.#db.run('UPDATE recordings SET removed_at = ? WHERE id = ?', new Date().toISOString(), id);
  }

  restore(id: number, wantedName: string): void {
    const name = freeName(wantedName, (candidate) => this.#holderOf(candidate) !== undefined);
    this.#db.run('UPDATE recordings SET removed_at = NULL, name = ? WHERE id = ?', name, id);
  }

  #holderOf(name: string): number | undefined {
    return this.#db.get<RecordingRow>(`${SELECT_PRESENT} AND name = ?`, name)?.id;
  }
}

import { DEFAULT_METHOD_ID } from '../../core/extraction/defaultMethod.ts';
import type { Extraction, MethodDescription, Settings } from '../../core/extraction/method.ts';
import { InputError } from '../../core/InputError.ts';
import type { Channel } from '../../core/recording/recording.ts';
import type { RunSummary } from '../api/model.ts';
import { type BeatSets, setName } from './BeatSets.ts';
import type { Blindfold } from './Blindfold.ts';
import type { SignalStore } from './signals/SignalStore.ts';
import type { StagedSignal } from './signals/SignalWriter.ts';
import type { StudyDatabase } from './StudyDatabase.ts';

/** All that decides a run's result. */
export interface RunPlan {
  readonly recordingId: number;
  readonly method: MethodDescription;
  readonly settings: Settings;
  /** Channel numbers, counted from 1. */
  readonly channels: { readonly abdominal: readonly number[]; readonly thoracic: readonly number[] };
}

export interface RunOutcome {
  readonly extraction: Extraction;
  readonly elapsedS: number;
  readonly waveform: StagedSignal;
  readonly waveformUnit: string;
}

type RunRow = Omit<RunSummary, 'settings' | 'warnings' | 'review'> & Record<'settings' | 'warnings' | 'review', string>;

export class Runs {
  readonly #db: StudyDatabase;
  readonly #signals: SignalStore;
  readonly #beatSets: BeatSets;
  readonly #blindfold: Blindfold;

  constructor(db: StudyDatabase, signals: SignalStore, beatSets: BeatSets, blindfold: Blindfold) {
    this.#blindfold = blindfold;
    this.#db = db;
    this.#signals = signals;
    this.#beatSets = beatSets;
  }

  /** Oldest first. Blind to the machine, one still gets its runs, for their fetal ECG, but not what they found. */
  list(recordingId: number): RunSummary[] {
    const sql = `SELECT id, method, version, settings, elapsed_s AS elapsedS, warnings, review
                 FROM runs WHERE recording_id = ? ORDER BY id`;
    const { hidesMachine } = this.#blindfold;
    return this.#db.all<RunRow>(sql, recordingId).map(({ settings, warnings, review, ...run }) => ({
      ...run,
      settings: JSON.parse(settings),
      warnings: hidesMachine ? [] : JSON.parse(warnings),
      review: hidesMachine ? [] : JSON.parse(review),
    }));
  }

  /** Of the default method's latest run, else of the latest run: those of the set that Review shows first. */
  latestWarnings(recordingId: number): string[] | undefined {
    const sql = 'SELECT warnings FROM runs WHERE recording_id = ? ORDER BY method = ? DESC, id DESC LIMIT 1';
    const run = this.#db.get<RunRow>(sql, recordingId, DEFAULT_METHOD_ID);
    return run && (this.#blindfold.hidesMachine ? [] : JSON.parse(run.warnings));
  }

  /** The newest run of this method with these settings, if it also had this version and these channels. */
  find({ recordingId, method, settings, channels }: RunPlan): { id: number; waveformHash: string } | undefined {
    return this.#db.get(
      `SELECT id, waveform_hash AS waveformHash FROM runs WHERE version = ? AND channels = ?
       AND id = (SELECT max(id) FROM runs WHERE recording_id = ? AND method = ? AND settings = ?)`,
      method.version,
      JSON.stringify(channels),
      recordingId,
      method.id,
      JSON.stringify(settings),
    );
  }

  /** Stores a run with its two beat sets. If the study has this very result already, only its waveform is renewed. */
  add(plan: RunPlan, { extraction, elapsedS, waveform, waveformUnit }: RunOutcome): void {
    const { recordingId, method, settings, channels } = plan;
    this.#db.write(() => {
      this.#signals.keep([waveform]);
      if (this.find(plan)?.waveformHash === waveform.hash) return;
      const runId = this.#db.insert('runs', {
        recording_id: recordingId,
        method: method.id,
        version: method.version,
        settings: JSON.stringify(settings),
        channels: JSON.stringify(channels),
        elapsed_s: elapsedS,
        warnings: JSON.stringify(extraction.warnings),
        finished_at: new Date().toISOString(),
        waveform_hash: waveform.hash,
        waveform_unit: waveformUnit,
        review: JSON.stringify(extraction.review),
      });
      for (const heart of ['fetal', 'maternal'] as const) {
        const name = setName(resultName(plan), heart);
        this.#beatSets.add({ recordingId, name, heart, origin: 'method', runId }, extraction[heart]);
      }
    });
  }

  openWaveform(runId: number): Channel {
    const sql = 'SELECT waveform_hash AS hash, waveform_unit AS unit FROM runs WHERE id = ?';
    const run = this.#db.get<{ hash: string | null; unit: string }>(sql, runId);
    if (!run?.hash) throw new InputError('The study has no fetal ECG for that run. Extract the recording again.');
    return { ...this.#signals.open(run.hash), label: 'Fetal ECG', unit: run.unit, role: 'derived' };
  }
}

/** The method's id, followed by each setting that is not at its default. */
export function resultName({ method, settings }: Pick<RunPlan, 'method' | 'settings'>): string {
  const changed = Object.entries(settings).filter(([name, value]) => value !== method.settings[name].default);
  return [method.id, ...changed.map(([name, value]) => `${name}=${value}`)].join(',');
}

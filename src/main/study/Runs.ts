import { isDeepStrictEqual } from 'node:util';
import { DEFAULT_METHOD_ID } from '../../core/extraction/defaultMethod.ts';
import type { MethodDescription, Settings } from '../../core/extraction/method.ts';
import { isReconstructed, type NetworkIds } from '../../core/extraction/networkRecord.ts';
import { InputError } from '../../core/InputError.ts';
import type { Channel } from '../../core/recording/recording.ts';
import type { RunSummary } from '../api/model.ts';
import type { MethodResult } from '../methods/runMethod.ts';
import { type BeatSets, setName } from './BeatSets.ts';
import type { Blindfold } from './Blindfold.ts';
import type { SignalStore } from './signals/SignalStore.ts';
import type { StagedSignal } from './signals/SignalWriter.ts';
import type { StudyDatabase } from './StudyDatabase.ts';

/** All that decides a run's result. */
export interface RunPlan {
  readonly recordingId: number;
  readonly method: MethodDescription;
  /** Those of the method, followed by `variantOf` the choice. */
  readonly settings: Settings;
  /** Channel numbers, counted from 1. */
  readonly channels: { readonly abdominal: readonly number[]; readonly thoracic: readonly number[] };
  readonly networks?: NetworkIds;
}

export interface RunOutcome {
  readonly extraction: MethodResult;
  /** 0 if it is not known. */
  readonly elapsedS: number;
  /** An imported result may have none. */
  readonly waveform?: StagedSignal;
  readonly waveformUnit: string;
}

export interface FoundRun {
  readonly id: number;
  readonly waveformHash: string | null;
}

type JsonColumn = 'settings' | 'warnings' | 'review';
type RunRow = Omit<RunSummary, JsonColumn | 'networks'> & Record<JsonColumn, string>;

const NO_NETWORKS: NetworkIds = { model: null, denoiser: null };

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
    const sql = `SELECT id, method, version, settings, elapsed_s AS elapsedS, warnings, review,
                   waveform_hash IS NOT NULL AS hasWaveform
                 FROM runs WHERE recording_id = ? ORDER BY id`;
    const { hidesMachine } = this.#blindfold;
    return this.#db.all<RunRow>(sql, recordingId).map(({ settings, warnings, review, ...run }) => ({
      ...run,
      ...parseSettings(settings),
      hasWaveform: Boolean(run.hasWaveform),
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

  /** The newest run of this method with these settings, if it also had this version, these channels and these models. */
  find(plan: RunPlan): FoundRun | undefined {
    return this.#withSettings(plan)
      .slice(0, 1)
      .find(({ fits }) => fits);
  }

  /** As `find`, but also where a run that differs has come after it. */
  findOfAnyAge(plan: RunPlan): FoundRun | undefined {
    return this.#withSettings(plan).find(({ fits }) => fits);
  }

  /** Stores a run with its two beat sets. If the study has this very result already, only its waveform is renewed. */
  add(plan: RunPlan, { extraction, elapsedS, waveform, waveformUnit }: RunOutcome): void {
    const { recordingId, method, settings, channels } = plan;
    this.#db.write(() => {
      if (waveform) this.#signals.keep([waveform]);
      const same = this.find(plan);
      if (same && (!waveform || same.waveformHash === waveform.hash)) return;
      if (waveform && same?.waveformHash === null) {
        const sql = 'UPDATE runs SET waveform_hash = ?, waveform_unit = ?, elapsed_s = ? WHERE id = ?';
        this.#db.run(sql, waveform.hash, waveformUnit, elapsedS, same.id);
        // No trigger tells open screens of this change.
        this.#db.run('UPDATE revisions SET recordings = recordings + 1');
        return;
      }
      const runId = this.#db.insert('runs', {
        recording_id: recordingId,
        method: method.id,
        version: method.version,
        settings: JSON.stringify({ ...settings, networks: extraction.networks }),
        channels: JSON.stringify(channels),
        elapsed_s: elapsedS,
        warnings: JSON.stringify(extraction.warnings),
        finished_at: new Date().toISOString(),
        waveform_hash: waveform?.hash ?? null,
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
    const sql = 'SELECT waveform_hash AS hash, waveform_unit AS unit, settings FROM runs WHERE id = ?';
    const run = this.#db.get<{ hash: string | null; unit: string; settings: string }>(sql, runId);
    if (!run?.hash) throw new InputError('The study has no fetal ECG for that run. Extract the recording again.');
    const label = isReconstructed(parseSettings(run.settings).networks) ? 'Fetal ECG (reconstructed)' : 'Fetal ECG';
    return { ...this.#signals.open(run.hash), label, unit: run.unit, role: 'derived' };
  }

  /** Newest first. */
  #withSettings(plan: RunPlan): (FoundRun & { fits: boolean })[] {
    const { recordingId, method, settings, channels, networks = NO_NETWORKS } = plan;
    const runs = this.#db.all<FoundRun & Record<'version' | 'channels' | 'settings', string>>(
      `SELECT id, waveform_hash AS waveformHash, version, channels, settings FROM runs
       WHERE recording_id = ? AND method = ? AND json_remove(settings, '$.networks') = ? ORDER BY id DESC`,
      recordingId,
      method.id,
      JSON.stringify(settings),
    );
    return runs.map((run) => {
      const { model, denoiser } = parseSettings(run.settings).networks ?? NO_NETWORKS;
      const fits =
        run.version === method.version &&
        run.channels === JSON.stringify(channels) &&
        isDeepStrictEqual({ model, denoiser }, networks);
      return { id: run.id, waveformHash: run.waveformHash, fits };
    });
  }
}

/** The column also holds the record of the run's networks, under a name that no setting has. */
function parseSettings(json: string): Pick<RunSummary, 'settings' | 'networks'> {
  const { networks, ...settings } = JSON.parse(json);
  return { settings, ...(networks && { networks }) };
}

/** The method's id, followed by each setting that is not at its default. */
export function resultName({ method, settings }: Pick<RunPlan, 'method' | 'settings'>): string {
  const changed = Object.entries(settings).filter(([name, value]) => value !== method.settings[name]?.default);
  return [method.id, ...changed.map(([name, value]) => `${name}=${value}`)].join(',');
}

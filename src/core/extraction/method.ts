import type { Beats } from '../beats/beats.ts';
import type { DoubtfulStretch } from '../beats/doubtfulStretch.ts';
import type { Signal } from '../recording/recording.ts';
import type { WeighBeats } from './tracker/beatVotes.ts';

/** All that a method may see: no scalp channel and no reference. Every signal has this rate and length. */
export interface ExtractionInput {
  readonly rate: number;
  readonly length: number;
  /** In µV where the source states a voltage. */
  readonly abdominal: readonly Signal[];
  readonly thoracic: readonly Signal[];
}

export interface Extraction {
  /** Empty, with a warning, when there is no fetal heartbeat to find. */
  readonly fetal: Beats;
  readonly maternal: Beats;
  /** Most doubtful first. */
  readonly review: readonly DoubtfulStretch[];
  readonly warnings: readonly string[];
  /** How the channels were fitted to a network that expects another number of them. */
  readonly channelNotes?: readonly string[];
}

/** What the caller lends to a method. */
export interface ExtractionContext {
  /** Receives the share of the work that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
  /** Receives the fetal ECG in consecutive pieces, at the input's rate and in its unit: `length` samples in all. */
  readonly onWaveform?: (piece: Float32Array) => void;
  /** Cleans about a minute of the fetal ECG, once its beats are found and before `onWaveform` gets it. */
  readonly denoise?: (waveform: Float32Array, rate: number) => Promise<Float32Array>;
  /** The beat network, for a method that uses one. With `threads`, they must have been given the same. */
  readonly weighBeats?: WeighBeats;
  /** Runs a method's blocks on other threads. Without it they run on this one, with the same result. */
  readonly threads?: BlockThreads;
}

export interface BlockThreads {
  readonly count: number;
  /** Calls the `analyseBlock` of the method with this id. */
  run(methodId: string, block: unknown): Promise<unknown>;
}

export type SettingValue = number | string | boolean;
export type Settings = Readonly<Record<string, SettingValue>>;

/** One setting, described so that the app and the command line can offer and check it. */
export type SettingSpec = { readonly description: string } & (
  | {
      readonly type: 'number';
      readonly default: number;
      readonly min: number;
      readonly max: number;
      readonly whole?: true;
    }
  | { readonly type: 'choice'; readonly default: string; readonly choices: readonly string[] }
  | { readonly type: 'boolean'; readonly default: boolean }
);

export interface MethodDescription {
  readonly id: string;
  readonly kind: 'extractor' | 'denoiser';
  readonly description: string;
  /** Changes whenever the method's output does. */
  readonly version: string;
  readonly settings: Readonly<Record<string, SettingSpec>>;
  /** A network draws its waveform, which may so hold what was never measured. */
  readonly reconstructs?: true;
}

export interface Method extends MethodDescription {
  extract(input: ExtractionInput, settings: Settings, context: ExtractionContext): Promise<Extraction>;
  /** The part of `extract` that can run on another thread: plain data in and out. */
  analyseBlock?(block: never, weighBeats?: WeighBeats): unknown;
}

import type { CleanChannel } from '../core/extraction/cleanChannels.ts';
import type { Settings, SettingSpec } from '../core/extraction/method.ts';
import type { Recipe } from './recipe.ts';

/** Runs a trained model on any number of windows, each of the recipe's `input` shape, and gives an output for each. */
export type RunModel = (windows: readonly Float32Array[]) => Promise<Float32Array[]>;

/** What is known of a network without loading TensorFlow.js, which only training needs. */
interface NetworkDescription {
  readonly id: string;
  readonly description: string;
  /** Changes whenever the steps around the model do. The model itself is known by its hash. */
  readonly version: string;
  /** The publication that it follows. */
  readonly paper: string;
  /** For the card: what was chosen where the paper is silent or impossible, and where this differs from it. */
  readonly choices: readonly string[];
  /** For the card: what it is taught to give, if that is no waveform. */
  readonly target?: string;
  /** The variants that `train` offers. None changes what a window holds, so `RunModel` is the same for all. */
  readonly options: Readonly<Record<string, SettingSpec>>;
  loadRecipe(options: Settings): Promise<Recipe>;
}

/** About a minute of abdominal channels as they were recorded, of which at least one is live. Missing samples are NaN. */
export interface Measured {
  readonly abdominal: readonly Float64Array[];
  readonly rate: number;
}

export interface Reconstruction {
  /** At `WORK_RATE`, each as long as `cleanChannels` makes a channel. The clearest is taken as the fetal ECG. */
  readonly waveforms: readonly CleanChannel[];
  /** For the result: how the channels were fitted to the network, if they were not what it expects. */
  readonly channelNote?: string;
}

export interface ExtractorNetwork extends NetworkDescription {
  readonly kind: 'extractor';
  /** Whether the waveform is in the recording's unit, or on a scale that the network has learnt. */
  readonly keepsUnit: boolean;
  reconstruct(measured: Measured, run: RunModel): Promise<Reconstruction>;
}

export interface DenoiserNetwork extends NetworkDescription {
  readonly kind: 'denoiser';
  /** Up to about a minute of one channel without missing samples. The result has its rate, length and unit. */
  denoise(samples: Float64Array, rate: number, run: RunModel): Promise<Float64Array>;
}

/** It is no method of its own, but gives evidence to `tracker`: see `weighingWith`. */
export interface BeatNetwork extends NetworkDescription {
  readonly kind: 'beats';
}

export type Network = ExtractorNetwork | DenoiserNetwork | BeatNetwork;

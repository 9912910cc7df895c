import type { Random } from '../../core/signal/random.ts';

/** Scenes have the rate at which the methods work. */
export { WORK_RATE as SCENE_RATE } from '../../core/extraction/cleanChannels.ts';

/** No two sides share a subject, a seed of the simulator or a stretch of noise. Only benchmarks use `test`. */
export type Side = 'training' | 'validation' | 'test';

export const NOISE_KINDS = ['wander', 'motion', 'muscle'] as const;
export type NoiseKind = (typeof NOISE_KINDS)[number];

export interface SceneRequest {
  readonly seconds: number;
  readonly channels: number;
  /** Simulated whatever the material is: for a network that needs the truth. Any preset of the simulator. */
  readonly preset?: string;
}

/** A stretch of abdominal signal with what a network should make of it. In µV, at `SCENE_RATE`, with no NaN. */
export interface Scene {
  readonly kind: 'simulated' | 'recorded' | 'remixed';
  /** As a recorder would give it: not filtered. Short gaps, such as clipped peaks, are bridged as in extraction. */
  readonly abdominal: readonly Float64Array[];
  /** The fetal part of each abdominal channel: the simulated truth, or a beat-synchronous average. */
  readonly fetal: readonly Float64Array[];
  /** The mother's part of each abdominal channel: the simulated truth, or a fit to each of her beats. */
  readonly maternal: readonly Float64Array[];
  /** The fetal ECG as a scalp electrode shows it, R peaks upward: the scalp channel, or a stand-in on the same beats. */
  readonly scalp: Float64Array;
  /** Empty in a few scenes, which have no fetus: `fetal` and `scalp` are then zero. */
  readonly fetalS: readonly number[];
  readonly maternalS: readonly number[];
  /** 1 where the targets can be trusted, 0 where they must be left out of the loss. */
  readonly taught: Uint8Array;
}

/** What a network learns from, or is validated on: subjects on one side of the split. */
export interface Material {
  /** Whether simulated subjects belong to it. */
  readonly simulates: boolean;
  /** Whether it holds real recordings. */
  readonly hasRecordings: boolean;
  /** A scene from any of its sources, augmented. It follows from `random` alone. */
  scene(random: Random, request: SceneRequest): Scene;
  /** Real baseline wander, electrode motion or muscle noise at `SCENE_RATE`, of unit variance, if it has any. */
  noise(random: Random, length: number, kind?: NoiseKind): Float64Array | undefined;
}

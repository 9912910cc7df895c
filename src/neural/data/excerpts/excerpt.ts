import type { BeatShape } from '../beatShape.ts';

/** Up to about a minute of one subject, taken apart. At `SCENE_RATE`; the three parts sum to what was recorded. */
export interface Excerpt {
  readonly subject: string;
  readonly isSimulated: boolean;
  readonly maternal: readonly Float32Array[];
  readonly fetal: readonly Float32Array[];
  /** Without mains hum, whose frequency a change of speed would move. */
  readonly noise: readonly Float32Array[];
  /** The noise with no trace of the fetus, to put another one into. */
  readonly bareNoise: readonly Float32Array[];
  readonly scalp?: Float32Array;
  readonly fetalS: readonly number[];
  readonly maternalS: readonly number[];
  readonly taught: Uint8Array;
  /** The average fetal beat on each channel. Empty without beats. */
  readonly shapes: readonly BeatShape[];
  readonly scalpShape?: BeatShape;
}

import type { Settings } from '../method.ts';
import type { NoiseModel } from '../tracker/noiseModel.ts';
import type { TimedBeat } from '../tracking/likelyBeats.ts';

/** About a minute of a recording: short enough that the fetus and the electrodes mostly stay as they are. */
export interface Block {
  readonly rate: number;
  readonly abdominal: readonly Float64Array[];
  readonly thoracic: readonly Float64Array[];
  readonly settings: Settings;
  readonly wantsWaveform: boolean;
}

/** Times count from the block's start. */
export interface BlockResult {
  readonly fetal: readonly TimedBeat[];
  readonly maternal: readonly TimedBeat[];
  /** At the block's rate and of its length, if it was wanted. */
  readonly waveform?: Float32Array;
  /** If the method has built one, the review queue need not build it again. */
  readonly noise?: NoiseModel;
}

/** Samples `[start, end)`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Less signal than this holds too few beats to tell a heart from noise. */
const SHORTEST_S = 2;

export function isLongEnough({ abdominal, rate }: Block): boolean {
  return abdominal[0].length >= SHORTEST_S * rate;
}

const LONGEST_BLOCK_S = 68;
/** Each block is cut well inside its overlap with the next, so neither one's edge is ever used. */
const OVERLAP_S = 6;

/** Overlapping blocks of equal length that cover a recording. */
export function planBlocks(length: number, rate: number): Span[] {
  const overlap = Math.round(OVERLAP_S * rate);
  const count = Math.max(1, Math.ceil((length - overlap) / (LONGEST_BLOCK_S * rate - overlap)));
  const edge = (index: number): number => Math.round((index * (length - overlap)) / count);
  return Array.from({ length: count }, (_, index) => ({ start: edge(index), end: edge(index + 1) + overlap }));
}

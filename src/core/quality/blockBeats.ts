import type { Beats } from '../beats/beats.ts';
import { indicesBetween } from '../beats/beatsBetween.ts';

/** A signal is studied a minute at a time, so that no edit waits long behind the work. */
export const BLOCK_S = 60;
/** Read on each side of a block, so that the filters settle and its outer beats have neighbours. */
export const BLOCK_MARGIN_S = 5;

/** The beats in and around a block, in seconds from the recording's start and in rising order. */
export interface BlockBeats {
  /** Counted from 0. */
  readonly block: number;
  readonly beatsS: readonly number[];
  /** The mother's beats, where her ECG is to be taken out. */
  readonly cancelS: readonly number[];
}

export function blockBeats(block: number, beats: Beats, cancelled?: Beats): BlockBeats {
  const timesS = (all: Beats): number[] => {
    const around = indicesBetween(all, block * BLOCK_S - BLOCK_MARGIN_S, (block + 1) * BLOCK_S + BLOCK_MARGIN_S);
    return Array.from(all.samples.subarray(...around), (sample) => sample / all.rate);
  };
  return { block, beatsS: timesS(beats), cancelS: cancelled ? timesS(cancelled) : [] };
}

/** The blocks that hold any of a stretch. */
export function blocksBetween(startS: number, endS: number): number[] {
  const first = Math.floor(startS / BLOCK_S);
  return Array.from({ length: Math.max(1, Math.ceil(endS / BLOCK_S) - first) }, (_, i) => first + i);
}

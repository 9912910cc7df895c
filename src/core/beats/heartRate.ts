import { type Beats, Flag } from './beats.ts';

/** Two beats further apart than this (30 bpm) have lost signal between them, and make no interval. */
export const LONGEST_INTERVAL_S = 2;

/** The interval that ends at a beat, or NaN if there is none: the first beat, lost signal, an unverifiable end. */
export function intervalBeforeS(beats: Beats, index: number): number {
  if (index === 0 || beats.flags[index] === Flag.Unverifiable || beats.flags[index - 1] === Flag.Unverifiable) {
    return NaN;
  }
  const intervalS = (beats.samples[index] - beats.samples[index - 1]) / beats.rate;
  return intervalS > LONGEST_INTERVAL_S ? NaN : intervalS;
}

/** The rate at the median interval, or null if the beats make no interval. */
export function medianHeartRateBpm(beats: Beats): number | null {
  const intervalsS = beats.samples.map((_, i) => intervalBeforeS(beats, i)).filter((s) => s > 0);
  return intervalsS.length > 0 ? 60 / intervalsS.sort()[intervalsS.length >> 1] : null;
}

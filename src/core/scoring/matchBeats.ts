import type { Beats } from '../beats/beats.ts';

/** The PhysioNet 2013 convention: a detection this close to a reference beat is the same beat. */
export const MATCH_TOLERANCE_S = 0.05;

/** Keeps a distance of exactly the tolerance from being lost to rounding. */
export const ROUNDING_S = 1e-9;

export interface BeatMatch {
  /** Indexes of a reference beat and its test beat. */
  readonly pairs: readonly (readonly [reference: number, test: number])[];
  /** Indexes of reference beats without a partner. */
  readonly missed: readonly number[];
  /** Indexes of test beats without a partner. */
  readonly extra: readonly number[];
}

/**
 * Pairs reference and test beats one to one, in a single pass over both. It makes as many pairs as can be made, and
 * gives a beat to a nearer partner where that costs no pair.
 */
export function matchBeats(reference: Beats, test: Beats, toleranceS = MATCH_TOLERANCE_S): BeatMatch {
  const pairs: [number, number][] = [];
  const missed: number[] = [];
  const extra: number[] = [];
  const referenceCount = reference.samples.length;
  const testCount = test.samples.length;
  const apartS = (r: number, t: number): number =>
    r < referenceCount && t < testCount
      ? Math.abs(reference.samples[r] / reference.rate - test.samples[t] / test.rate)
      : Infinity;
  const reachS = toleranceS + ROUNDING_S;

  let r = 0;
  let t = 0;
  while (r < referenceCount && t < testCount) {
    const hereS = apartS(r, t);
    if (hereS > reachS) {
      if (reference.samples[r] / reference.rate < test.samples[t] / test.rate) missed.push(r++);
      else extra.push(t++);
    } else if (apartS(r, t + 1) < hereS && apartS(r + 1, t + 1) > reachS) extra.push(t++);
    else if (apartS(r + 1, t) < hereS && apartS(r + 1, t + 1) > reachS) missed.push(r++);
    else pairs.push([r++, t++]);
  }
  while (r < referenceCount) missed.push(r++);
  while (t < testCount) extra.push(t++);
  return { pairs, missed, extra };
}

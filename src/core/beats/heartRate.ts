import { selectInPlace } from '../signal/statistics.ts';
import { type Beats, firstAtOrAfter, Flag } from './beats.ts';
import type { Segment } from './segments.ts';

/** Two beats further apart than this (30 bpm) have lost signal between them, and make no interval. */
export const LONGEST_INTERVAL_S = 2;

/**
 * The interval that ends at a beat, or NaN if there is none: the first beat, lost signal, an unverifiable end, or an
 * unusable (quality C) segment anywhere along it. `segments` may be of any kinds and order, at the beats' rate.
 */
export function intervalBeforeS(beats: Beats, index: number, segments?: readonly Segment[]): number {
  if (index === 0 || beats.flags[index] === Flag.Unverifiable || beats.flags[index - 1] === Flag.Unverifiable) {
    return NaN;
  }
  const from = beats.samples[index - 1];
  const to = beats.samples[index];
  if (segments && touchesUnusable(segments, from, to)) return NaN;
  const intervalS = (to - from) / beats.rate;
  return intervalS > LONGEST_INTERVAL_S ? NaN : intervalS;
}

/** `intervalBeforeS` of every beat. The NaNs stay in place, so no difference of neighbours can span a break. */
export function intervalsBeforeS(beats: Beats, segments?: readonly Segment[]): Float64Array {
  const unusable = segments?.some(({ kind }) => kind === 'quality-c') ? segments : undefined;
  const intervalsS = new Float64Array(beats.samples.length);
  for (let i = 0; i < intervalsS.length; i++) intervalsS[i] = intervalBeforeS(beats, i, unusable);
  return intervalsS;
}

/** The rate at the median interval, or null if the beats make no interval. */
export function medianHeartRateBpm(beats: Beats, segments?: readonly Segment[]): number | null {
  const intervalsS = intervalsBeforeS(beats, segments);
  let count = 0;
  for (let i = 0, { length } = intervalsS; i < length; i++) if (intervalsS[i] > 0) intervalsS[count++] = intervalsS[i];
  return count > 0 ? 60 / selectInPlace(intervalsS.subarray(0, count), count >> 1) : null;
}

/** The unusable segments in order of start, each with the furthest end so far. */
interface UnusableIndex {
  readonly starts: readonly number[];
  readonly reaches: readonly number[];
}

/** A trend asks once for each of a day's beats, so each list of segments is indexed once. */
const indexes = new WeakMap<readonly Segment[], UnusableIndex>();

/** Whether any sample from `from` to `to`, both included, lies in an unusable segment. */
export function touchesUnusable(segments: readonly Segment[], from: number, to: number): boolean {
  const { starts, reaches } = indexes.get(segments) ?? indexUnusable(segments);
  const startedCount = firstAtOrAfter(starts, to + 1);
  return startedCount > 0 && reaches[startedCount - 1] > from;
}

function indexUnusable(segments: readonly Segment[]): UnusableIndex {
  const unusable = segments.filter(({ kind }) => kind === 'quality-c').sort((a, b) => a.start - b.start);
  let reach = -Infinity;
  const index = {
    starts: unusable.map(({ start }) => start),
    reaches: unusable.map(({ end }) => (reach = Math.max(reach, end))),
  };
  indexes.set(segments, index);
  return index;
}

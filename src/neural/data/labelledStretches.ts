import { median } from '../../core/signal/statistics.ts';
import type { Stretch } from './trainingRecord.ts';

/** An interval this many times the usual one may hide a beat that nobody marked. */
const SUSPECT_RATIO = 1.6;
const LONGEST_INTERVAL_S = 1.5;
/** The usual interval is that of this many on each side. */
const NEIGHBOURS = 10;
/** Fewer beats in a row than this, between two gaps, are as doubtful as the gaps. */
const FEWEST_BEATS = 5;
/** The share of an interval that belongs to the beat before it, or after it. */
const BEAT_REACH = 0.6;

/**
 * Where a reference that nobody verified here can be taken as complete. References skip the ends of a recording, and
 * the stretches in which their own source was lost, without saying so.
 */
export function labelledStretches(beatsS: readonly number[], durationS: number): Stretch[] {
  const intervalsS = beatsS.slice(1).map((timeS, k) => timeS - beatsS[k]);
  const usualS = (k: number): number => median(intervalsS.slice(Math.max(0, k - NEIGHBOURS), k + NEIGHBOURS + 1));
  const stretches: Stretch[] = [];
  for (let first = 0, last = 0; last < beatsS.length; last++) {
    if (intervalsS[last] <= Math.min(LONGEST_INTERVAL_S, SUSPECT_RATIO * usualS(last))) continue;
    if (last - first + 1 >= FEWEST_BEATS) {
      stretches.push({
        startS: Math.max(stretches.at(-1)?.endS ?? 0, beatsS[first] - BEAT_REACH * intervalsS[first]),
        endS: Math.min(durationS, beatsS[last] + BEAT_REACH * intervalsS[last - 1]),
      });
    }
    first = last + 1;
  }
  return stretches.filter(({ startS, endS }) => startS < endS);
}

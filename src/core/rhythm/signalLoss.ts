import { type Beats, Flag } from '../beats/beats.ts';
import { LONGEST_INTERVAL_S, touchesUnusable } from '../beats/heartRate.ts';
import type { Segment } from '../beats/segments.ts';

/** A stretch without a heart rate. Where causes meet, it has the first of those in this order. */
export interface SignalLoss {
  readonly startS: number;
  readonly endS: number;
  readonly cause: 'unusable' | 'no-beats' | 'unverifiable';
}

/** What no interval spans. The moment before the first beat and after the last is no loss unless it is too long. */
export function findSignalLoss(
  { samples, flags, rate }: Beats,
  intervalsS: Float64Array,
  segments: readonly Segment[],
  durationS: number,
): SignalLoss[] {
  const timeOf = (index: number): number =>
    index < 0 ? 0 : index < samples.length ? samples[index] / rate : durationS;
  const losses: SignalLoss[] = [];
  for (let index = 0; index <= samples.length; index++) {
    if (intervalsS[index] > 0) continue;
    const startS = timeOf(index - 1);
    let lacksBeats = samples.length === 0;
    let hasUnverifiable = false;
    for (; index <= samples.length && !(intervalsS[index] > 0); index++) {
      lacksBeats ||= timeOf(index) - timeOf(index - 1) > LONGEST_INTERVAL_S;
      hasUnverifiable ||= flags[index] === Flag.Unverifiable;
    }
    const endS = timeOf(index - 1);
    const isUnusable = touchesUnusable(segments, Math.round(startS * rate), Math.round(endS * rate));
    const cause = isUnusable ? 'unusable' : lacksBeats ? 'no-beats' : hasUnverifiable ? 'unverifiable' : undefined;
    if (cause && endS > startS) losses.push({ startS, endS, cause });
  }
  return losses;
}

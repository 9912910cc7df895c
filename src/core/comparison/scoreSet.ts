import type { Beats } from '../beats/beats.ts';
import { matchBeats } from '../scoring/matchBeats.ts';
import { scoreBeats } from '../scoring/scoreBeats.ts';
import type { LeaveOut } from '../scoring/scoredPart.ts';
import { mean } from '../signal/statistics.ts';
import type { ComparedSet } from './comparison.ts';

/** As `scoreBeats`, but a rate with nothing to count is null: as 0 it would pull a mean down for no fault. */
export function scoreSet(
  reference: Beats,
  test: Beats,
  toleranceS: number,
  leaveOut: LeaveOut,
): Pick<ComparedSet, 'scores' | 'leftOut'> {
  const { leftOut, ...score } = scoreBeats(reference, test, toleranceS, leaveOut);
  const { tp, fp, fn } = score;
  const scores = {
    ...score,
    ...(tp + fn === 0 && { sensitivity: null, intervalCoverage: null }),
    ...(tp + fp === 0 && { ppv: null }),
    ...(tp + fp + fn === 0 && { f1: null, accuracy: null }),
  };
  return { scores, leftOut };
}

/** The mean F1 of a beat train against each of the others, in percent. Two silent trains agree fully. */
export function agreementPercent(beats: Beats, others: readonly Beats[], toleranceS: number): number {
  return mean(
    others.map((other) => {
      const count = beats.samples.length + other.samples.length;
      return count === 0 ? 100 : (200 * matchBeats(other, beats, toleranceS).pairs.length) / count;
    }),
  );
}

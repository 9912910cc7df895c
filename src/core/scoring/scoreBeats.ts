import type { Beats } from '../beats/beats.ts';
import { MATCH_TOLERANCE_S, matchBeats } from './matchBeats.ts';
import { type IntervalPairs, pairIntervals } from './pairIntervals.ts';
import { type LeaveOut, scoredPart } from './scoredPart.ts';
import { finiteOrNull, mean, rootMeanSquare } from '../signal/statistics.ts';

/** Rates are in percent. A rate with nothing to count is 0; an error with nothing to measure is null. */
export interface BeatScore extends IntervalScore {
  readonly tp: number;
  readonly fp: number;
  readonly fn: number;
  readonly sensitivity: number;
  readonly ppv: number;
  readonly f1: number;
  /** `tp / (tp + fp + fn)`: there are no true negatives. */
  readonly accuracy: number;
  /** The mean distance between matched beats. */
  readonly timingErrorMs: number | null;
  /** The mean of test less reference over matched beats: above 0 if the test beats are late. */
  readonly timingBiasMs: number | null;
  readonly leftOut: { readonly referenceBeats: number; readonly testBeats: number; readonly unusableS: number };
}

/** Over the pairs of `pairIntervals`. */
export interface IntervalScore {
  /** The RMS difference in beat-to-beat heart rate. */
  readonly heartRateErrorBpm: number | null;
  /** The RMS difference in RR interval. */
  readonly rrErrorMs: number | null;
  /** The distance between the mean heart rates, in percent of the reference's. */
  readonly meanHeartRateErrorPercent: number | null;
  readonly meanRrErrorPercent: number | null;
  /** The share of reference intervals that these errors cover, in percent. A method that stays silent lowers it. */
  readonly intervalCoverage: number;
}

/** Beats are matched first and left out afterwards, so that the edge of a segment never splits a pair. */
export function scoreBeats(
  reference: Beats,
  test: Beats,
  toleranceS = MATCH_TOLERANCE_S,
  leaveOut: LeaveOut = {},
): BeatScore {
  const { pairs, missed, extra } = matchBeats(reference, test, toleranceS);
  const part = scoredPart(reference, leaveOut);
  const lagsMs = pairs
    .filter(([r]) => part.hasReferenceBeat(r))
    .map(([r, t]) => 1000 * (test.samples[t] / test.rate - reference.samples[r] / reference.rate));
  const tp = lagsMs.length;
  const fp = extra.filter((t) => part.hasTime(test.samples[t] / test.rate)).length;
  const fn = missed.filter(part.hasReferenceBeat).length;
  return {
    tp,
    fp,
    fn,
    sensitivity: percent(tp, tp + fn),
    ppv: percent(tp, tp + fp),
    f1: percent(2 * tp, 2 * tp + fp + fn),
    accuracy: percent(tp, tp + fp + fn),
    timingErrorMs: finiteOrNull(mean(lagsMs.map(Math.abs))),
    timingBiasMs: finiteOrNull(mean(lagsMs)),
    ...scoreIntervals(pairIntervals(reference, test, leaveOut)),
    leftOut: {
      referenceBeats: reference.samples.length - tp - fn,
      testBeats: test.samples.length - tp - fp,
      unusableS: part.unusableS,
    },
  };
}

function scoreIntervals({ referenceS, testS, unpaired }: IntervalPairs): IntervalScore {
  const [referenceBpm, testBpm] = [referenceS, testS].map((intervalsS) => intervalsS.map((s) => 60 / s));
  return {
    heartRateErrorBpm: finiteOrNull(rootMeanSquare(testBpm.map((bpm, i) => bpm - referenceBpm[i]))),
    rrErrorMs: finiteOrNull(1000 * rootMeanSquare(testS.map((s, i) => s - referenceS[i]))),
    meanHeartRateErrorPercent: finiteOrNull(100 * Math.abs(mean(testBpm) / mean(referenceBpm) - 1)),
    meanRrErrorPercent: finiteOrNull(100 * Math.abs(mean(testS) / mean(referenceS) - 1)),
    intervalCoverage: percent(testS.length, testS.length + unpaired),
  };
}

function percent(part: number, whole: number): number {
  return whole > 0 ? (100 * part) / whole : 0;
}

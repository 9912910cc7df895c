import { cohensKappa } from './cohensKappa.ts';
import type { AgreementTally } from './tallyAgreement.ts';

/** How well two annotators agree. F1 is in percent, and a figure with nothing to measure is null. */
export interface Agreement {
  /** Over what both reviewed, as are the timing and kappa. */
  readonly f1: number | null;
  /** The mean distance between matched beats. */
  readonly timingMs: number | null;
  /** Above 0 if the second annotator marks later. */
  readonly biasMs: number | null;
  /** On verified against unverifiable. */
  readonly kappa: number | null;
  /** Over the sets as they stand. Two untouched copies of a method's set reach 100 here, and that means nothing. */
  readonly f1AllBeats: number | null;
  readonly counts: Omit<AgreementTally, 'distanceSumMs' | 'lagSumMs'>;
}

export function agreementOf({ distanceSumMs, lagSumMs, ...counts }: AgreementTally): Agreement {
  const { reviewedByBoth } = counts;
  return {
    f1: f1Of(reviewedByBoth, counts.disputed),
    timingMs: ratio(distanceSumMs, reviewedByBoth),
    biasMs: ratio(lagSumMs, reviewedByBoth),
    kappa: cohensKappa([
      [counts.bothVerified, counts.secondUnverifiable],
      [counts.firstUnverifiable, counts.bothUnverifiable],
    ]),
    f1AllBeats: f1Of(
      reviewedByBoth + counts.reviewedByOne + counts.reviewedByNeither,
      counts.onlyFirst + counts.onlySecond,
    ),
    counts,
  };
}

function f1Of(pairCount: number, loneCount: number): number | null {
  return ratio(200 * pairCount, 2 * pairCount + loneCount);
}

function ratio(part: number, whole: number): number | null {
  return whole > 0 ? part / whole : null;
}

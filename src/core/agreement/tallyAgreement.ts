import { type Beats, firstAtOrAfter, Flag } from '../beats/beats.ts';
import { isReviewed } from '../beats/reviewed.ts';
import { matchBeats } from '../scoring/matchBeats.ts';

/** Who reviewed a beat has seen this much on either side of it: a little more than one fetal interval. */
const SEEN_AROUND_S = 0.5;

const EMPTY_TALLY = {
  /** Pairs of beats, by whether both annotators, one or neither reviewed theirs. */
  reviewedByBoth: 0,
  reviewedByOne: 0,
  reviewedByNeither: 0,
  /** Beats without a partner, and those of them at a place that both annotators reviewed. */
  onlyFirst: 0,
  onlySecond: 0,
  disputed: 0,
  /** The rest are over the pairs that both reviewed. */
  atSameSample: 0,
  distanceSumMs: 0,
  lagSumMs: 0,
  bothVerified: 0,
  firstUnverifiable: 0,
  secondUnverifiable: 0,
  bothUnverifiable: 0,
};

/** Counts and sums only, so that the tallies of recordings add up to a study's. */
export type AgreementTally = Readonly<typeof EMPTY_TALLY>;

export function tallyAgreement(first: Beats, second: Beats): AgreementTally {
  const { pairs, missed, extra } = matchBeats(first, second);
  const disputedAmong = (lone: readonly number[], own: Beats, other: Beats): number =>
    lone.filter((i) => isReviewed(own.flags[i]) && hasReviewedAround(other, own.samples[i])).length;
  const tally = {
    ...EMPTY_TALLY,
    onlyFirst: missed.length,
    onlySecond: extra.length,
    disputed: disputedAmong(missed, first, second) + disputedAmong(extra, second, first),
  };
  for (const [i, j] of pairs) {
    const flags = [first.flags[i], second.flags[j]];
    if (!flags.every(isReviewed)) {
      tally[flags.some(isReviewed) ? 'reviewedByOne' : 'reviewedByNeither']++;
      continue;
    }
    const lagMs = (1000 * (second.samples[j] - first.samples[i])) / first.rate;
    tally.reviewedByBoth++;
    tally.atSameSample += Number(lagMs === 0);
    tally.distanceSumMs += Math.abs(lagMs);
    tally.lagSumMs += lagMs;
    if (flags[0] === flags[1]) tally[flags[0] === Flag.Verified ? 'bothVerified' : 'bothUnverifiable']++;
    else tally[flags[0] === Flag.Verified ? 'secondUnverifiable' : 'firstUnverifiable']++;
  }
  return tally;
}

export function addTallies(a: AgreementTally, b: AgreementTally): AgreementTally {
  const total = { ...a };
  for (const key of Object.keys(total) as (keyof AgreementTally)[]) total[key] += b[key];
  return total;
}

/** The absence of a beat carries no flag, so its neighbours must tell whether the annotator has been there. */
function hasReviewedAround({ samples, flags, rate }: Beats, sample: number): boolean {
  const after = firstAtOrAfter(samples, sample);
  const reviewed = [after - 1, after].filter((i) => isReviewed(flags[i]));
  return reviewed.length === 2 || reviewed.some((i) => Math.abs(samples[i] - sample) <= SEEN_AROUND_S * rate);
}

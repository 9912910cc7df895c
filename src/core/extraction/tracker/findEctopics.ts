import { hasNear } from '../../beats/beats.ts';
import { clamp, median } from '../../signal/statistics.ts';
import type { TimedBeat } from '../tracking/likelyBeats.ts';
import { complexEnergy } from './complexEnergy.ts';
import { type NoiseModel, TRACK_RATE } from './noiseModel.ts';
import { peakNear } from './peakNear.ts';
import { wideQrsContrast } from './wideQrsContrast.ts';

/** A ventricular beat comes this far into an interval. */
const PREMATURE = [0.5, 0.8];
/** It leaves the sinus node running, so its neighbours are two intervals apart: within the first share, or the second. */
const SPAN_SLACK = [0.1, 0.4];

/**
 * The log odds of a ventricular beat are a sum of these terms. They are rounded from a logistic regression on
 * simulated ectopic beats, against the doubtful beats of the development set.
 */
const ODDS = {
  /** Where the train has a pause. */
  pause: -2,
  /** Where it has a beat, less that beat's evidence, and never more than a pause has. */
  beat: -6.6,
  /** Her cancellation can take a true beat with it. */
  beatOnMother: -2,
  /** For each interval by which the span is off, beyond the first slack: a dropped beat's pause is shorter. */
  unevenSpan: -15,
  logContrast: 2,
  vote: 0.8,
};
const VOTE_LIMITS = [-3, 5];
/** The odds that a beat needs. One that is sure shows that this heart has them, and the rest then need less. */
const NEEDED = { alone: 1, sure: 1.5, amongOthers: -2.5 };

/** A complex needs this share of an ordinary beat's energy. In a clean signal, a blocked P wave has contrast enough. */
const LEAST_SHARE = 0.25;
/** A beat with this much evidence, in nats, is not doubted. */
const SUPPORTED = 1;
const MATERNAL_REACH_S = 0.05;
const CONFIDENCE = 0.75;

export interface Tracked {
  readonly noise: NoiseModel;
  readonly evidence: Float64Array;
  readonly maternalS: readonly number[];
  readonly votes?: Float64Array;
}

/** Two intervals in which the matched filter saw no beat, and the beat that the rhythm put there, if it did. */
interface Gap {
  readonly fromS: number;
  readonly toS: number;
  readonly odds: number;
  readonly guess?: TimedBeat;
}

type Suspect = Gap & { readonly timeS: number };

/** The train with its ectopic beats, each in place of the rhythm's guess. */
export function withEctopics(beats: readonly TimedBeat[], tracked: Tracked): TimedBeat[] {
  const ectopics = findEctopics(beats, tracked);
  return [
    ...beats.filter((beat) => !ectopics.some(({ guess }) => guess === beat)),
    ...ectopics.map(({ timeS }) => ({ timeS, confidence: CONFIDENCE })),
  ].sort((a, b) => a.timeS - b.timeS);
}

/**
 * The early, wide complexes in a train's gaps, in order. A ventricular ectopic beat is one, and the matched filter
 * cannot see it. A wide complex alone is too weak a sign to change the train anywhere else.
 */
export function findEctopics(beats: readonly TimedBeat[], tracked: Tracked): Suspect[] {
  const gaps = findGaps(beats, tracked);
  if (gaps.length === 0) return [];
  const contrastAt = wideQrsContrast(tracked.noise);
  const leastEnergy = LEAST_SHARE * median(beats.map(({ timeS }) => complexEnergy(tracked.noise, timeS)));
  const suspects = gaps
    .map((gap) => likeliestIn(gap, contrastAt, tracked.votes))
    .filter(({ timeS }) => complexEnergy(tracked.noise, timeS) > leastEnergy)
    .sort((a, b) => b.odds - a.odds);
  const needed = suspects[0]?.odds > NEEDED.sure ? NEEDED.amongOthers : NEEDED.alone;

  const ectopics: Suspect[] = [];
  for (const suspect of suspects.filter(({ odds }) => odds > needed)) {
    if (!ectopics.some(({ fromS, toS }) => fromS < suspect.toS && suspect.fromS < toS)) ectopics.push(suspect);
  }
  return ectopics.sort((a, b) => a.timeS - b.timeS);
}

function findGaps(beats: readonly TimedBeat[], { evidence, maternalS }: Tracked): Gap[] {
  const intervalsS = beats.slice(1).map(({ timeS }, k) => timeS - beats[k].timeS);
  const gapAround = (first: number, last: number, odds: number, guess?: TimedBeat): Gap[] => {
    const [fromS, toS] = [beats[first].timeS, beats[last].timeS];
    const off = Math.abs((toS - fromS) / median(intervalsS.slice(Math.max(0, first - 4), first + 5)) - 2);
    if (off > SPAN_SLACK[1]) return [];
    return [{ fromS, toS, guess, odds: odds + ODDS.unevenSpan * Math.max(0, off - SPAN_SLACK[0]) }];
  };
  const pauses = intervalsS.flatMap((_, k) => gapAround(k, k + 1, ODDS.pause));
  const guesses = beats.slice(1, -1).flatMap((guess, k) => {
    const support = peakNear(evidence, guess.timeS);
    if (support >= SUPPORTED) return [];
    const isOnMother = hasNear(maternalS, guess.timeS, MATERNAL_REACH_S);
    return gapAround(k, k + 2, Math.min(ODDS.pause, ODDS.beat - support + (isOnMother ? ODDS.beatOnMother : 0)), guess);
  });
  return [...pauses, ...guesses];
}

function likeliestIn(gap: Gap, contrastAt: (at: number) => number, votes?: Float64Array): Suspect {
  const [from, to] = PREMATURE.map((share) => (gap.fromS + (share * (gap.toS - gap.fromS)) / 2) * TRACK_RATE);
  let best = { timeS: gap.fromS, odds: -Infinity };
  for (let at = Math.round(from); at < to; at++) {
    const timeS = at / TRACK_RATE;
    const vote = votes ? clamp(peakNear(votes, timeS), VOTE_LIMITS[0], VOTE_LIMITS[1]) : 0;
    const odds = gap.odds + ODDS.logContrast * Math.log(contrastAt(at)) + ODDS.vote * vote;
    if (odds > best.odds) best = { timeS, odds };
  }
  return { ...gap, ...best };
}

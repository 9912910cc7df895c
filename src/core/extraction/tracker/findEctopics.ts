import { nearestIndex } from '../../beats/beats.ts';
import { magnitudeQuantile, median } from '../../signal/statistics.ts';
import { indexOfMax, movingMean } from '../../signal/vectors.ts';
import type { TimedBeat } from '../tracking/likelyBeats.ts';
import { FETAL_RHYTHM } from './fetalRhythm.ts';
import { type NoiseModel, TRACK_RATE } from './noiseModel.ts';

/** A pause has room for one beat if it is this many times the intervals around it. */
const PAUSE_RATIO = [1.6, 2.4];
/** Among beats with this much evidence, in nats, one with less than `REFUTED` was put there by the rhythm alone. */
const CLEAR = 6;
const REFUTED = -3;
/** A complex counts if it has this share of an ordinary beat's energy, and this many times the background's. */
const LEAST_SHARE = 0.2;
const LEAST_CONTRAST = 3;
/** A ventricular beat comes this far into an interval, and its pause is nearly two. That of a dropped beat is less. */
const PREMATURE = [0.5, 0.85];
const FULL_PAUSE_RATIO = 1.88;
/** There, the more the network takes a complex for a beat, in nats, the less it need stand out. */
const VOTED = [
  { odds: 2.5, share: 0.3, contrast: 0 },
  { odds: 1, share: 0.4, contrast: 1.4 },
  { odds: 0, share: 0.5, contrast: 1.6 },
];
/** What is left of a maternal QRS has energy too. */
const MATERNAL_REACH_S = 0.05;
const PEAK_REACH_S = 0.03;
const CONFIDENCE = 0.75;

interface Tracked {
  readonly noise: NoiseModel;
  readonly evidence: Float64Array;
  readonly maternalS: readonly number[];
  readonly votes?: Float64Array;
}

/** Two intervals in which the matched filter saw no beat, and the beat that the rhythm put there, if it did. */
interface Gap {
  readonly fromS: number;
  readonly toS: number;
  readonly isFull: boolean;
  readonly guess?: TimedBeat;
}

/**
 * Puts a beat in each gap that holds a strong complex of another shape. A ventricular ectopic beat is one, and the
 * matched filter cannot see it. Energy alone is too weak a sign to change the train anywhere else.
 */
export function findEctopics(beats: readonly TimedBeat[], { noise, evidence, maternalS, votes }: Tracked): TimedBeat[] {
  const gaps = [...pauses(beats), ...(votes ? guesses(beats, evidence) : [])];
  if (gaps.length === 0) return [...beats];

  const energy = complexEnergy(noise);
  const ordinary = median(beats.map(({ timeS }) => peakNear(energy, timeS)));
  const background = magnitudeQuantile(energy, 0.5);
  const strongestS = (fromS: number, toS: number): number =>
    indexOfMax(energy, Math.round(fromS * TRACK_RATE), Math.round(toS * TRACK_RATE)) / TRACK_RATE;
  const exceeds = (timeS: number, share: number, contrast: number): boolean =>
    energy[Math.round(timeS * TRACK_RATE)] > Math.max(share * ordinary, contrast * background);

  const onMother = (timeS: number): boolean =>
    Math.abs(maternalS[nearestIndex(maternalS, timeS)] - timeS) < MATERNAL_REACH_S;

  const ectopicIn = ({ fromS, toS, isFull, guess }: Gap): number | undefined => {
    const [earliestS, latestS] = PREMATURE.map((share) => fromS + (share * (toS - fromS)) / 2);
    const earlyS = strongestS(earliestS, latestS);
    const vote = votes && isFull ? peakNear(votes, earlyS) : -Infinity;
    // Her cancellation can take a true beat with it, so energy alone may not replace a guess on her QRS.
    if (guess && onMother(guess.timeS) && vote < VOTED[1].odds) return undefined;
    if (VOTED.some(({ odds, share, contrast }) => vote > odds && exceeds(earlyS, share, contrast))) return earlyS;
    if (guess) return undefined;
    const timeS = strongestS(fromS + FETAL_RHYTHM.shortestS, toS - FETAL_RHYTHM.shortestS);
    return (onMother(timeS) ? exceeds(timeS, 1, 0) : exceeds(timeS, LEAST_SHARE, LEAST_CONTRAST)) ? timeS : undefined;
  };

  const all = new Set(beats);
  for (const gap of gaps) {
    const timeS = ectopicIn(gap);
    if (timeS === undefined) continue;
    if (gap.guess) all.delete(gap.guess);
    all.add({ timeS, confidence: CONFIDENCE });
  }
  return [...all].sort((a, b) => a.timeS - b.timeS);
}

function pauses(beats: readonly TimedBeat[]): Gap[] {
  const intervalsS = beats.slice(1).map(({ timeS }, k) => timeS - beats[k].timeS);
  return intervalsS.flatMap((intervalS, k) => {
    const ratio = intervalS / median(intervalsS.slice(Math.max(0, k - 4), k + 5));
    return ratio > PAUSE_RATIO[0] && ratio < PAUSE_RATIO[1]
      ? [{ fromS: beats[k].timeS, toS: beats[k + 1].timeS, isFull: ratio > FULL_PAUSE_RATIO }]
      : [];
  });
}

/** The pause after a ventricular beat makes up in full, so the rhythm goes on as if a beat had come on time. */
function guesses(beats: readonly TimedBeat[], evidence: Float64Array): Gap[] {
  const support = beats.map(({ timeS }) => peakNear(evidence, timeS, 0.02));
  if (median(support) < CLEAR) return [];
  return beats.flatMap((guess, k) => {
    const [before, after] = [beats[k - 1], beats[k + 1]];
    const isLone = support[k] < REFUTED && support[k - 1] > 0 && support[k + 1] > 0;
    return isLone && after.timeS - before.timeS < 2 * FETAL_RHYTHM.longestS
      ? [{ fromS: before.timeS, toS: after.timeS, isFull: true, guess }]
      : [];
  });
}

function peakNear(values: Float64Array, timeS: number, reachS = PEAK_REACH_S): number {
  const [from, to] = [timeS - reachS, timeS + reachS].map((edgeS) => Math.round(edgeS * TRACK_RATE));
  return values[indexOfMax(values, from, to)] ?? 0;
}

/** The residual's energy over the width of a QRS, in units of the local noise. */
function complexEnergy({ weighted, plain, length }: NoiseModel): Float64Array {
  const power = new Float64Array(length);
  weighted.forEach((channel, c) => {
    for (let i = 0; i < length; i++) power[i] += channel[i] * plain[c][i];
  });
  return movingMean(movingMean(power, 4), 3);
}

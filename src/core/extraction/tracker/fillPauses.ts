import { nearestIndex } from '../../beats/beats.ts';
import { magnitudeQuantile, median } from '../../signal/statistics.ts';
import { indexOfMax, movingMean } from '../../signal/vectors.ts';
import type { TimedBeat } from '../tracking/likelyBeats.ts';
import { FETAL_RHYTHM } from './fetalRhythm.ts';
import { type NoiseModel, TRACK_RATE } from './noiseModel.ts';

/** A pause has room for one beat if it is this many times the intervals around it. */
const PAUSE_RATIO = [1.6, 2.4];
/** A complex counts if it has this share of an ordinary beat's energy, and this many times the background's. */
const LEAST_SHARE = 0.2;
const LEAST_CONTRAST = 3;
/** What is left of a maternal QRS has energy too. */
const MATERNAL_REACH_S = 0.05;
const CONFIDENCE = 0.75;

/**
 * Puts a beat in each pause that holds a strong complex of another shape. A ventricular ectopic beat is one, and the
 * matched filter cannot see it. Energy alone is too weak a sign to change the train anywhere else.
 */
export function fillPauses(beats: readonly TimedBeat[], noise: NoiseModel, maternalS: readonly number[]): TimedBeat[] {
  const intervalsS = beats.slice(1).map(({ timeS }, k) => timeS - beats[k].timeS);
  const pauses = intervalsS.flatMap((intervalS, k) => {
    const ratio = intervalS / median(intervalsS.slice(Math.max(0, k - 4), k + 5));
    return ratio > PAUSE_RATIO[0] && ratio < PAUSE_RATIO[1] ? [k] : [];
  });
  if (pauses.length === 0) return [...beats];

  const energy = complexEnergy(noise);
  const strongest = (fromS: number, toS: number): number =>
    indexOfMax(energy, Math.round(fromS * TRACK_RATE), Math.round(toS * TRACK_RATE));
  const ordinary = median(beats.map(({ timeS }) => energy[strongest(timeS - 0.03, timeS + 0.03)] ?? 0));
  const least = Math.max(LEAST_SHARE * ordinary, LEAST_CONTRAST * magnitudeQuantile(energy, 0.5));
  const filled = pauses.flatMap((k) => {
    const top = strongest(beats[k].timeS + FETAL_RHYTHM.shortestS, beats[k + 1].timeS - FETAL_RHYTHM.shortestS);
    const timeS = top / TRACK_RATE;
    const onMother = Math.abs(maternalS[nearestIndex(maternalS, timeS)] - timeS) < MATERNAL_REACH_S;
    return energy[top] > (onMother ? ordinary : least) ? [{ timeS, confidence: CONFIDENCE }] : [];
  });
  return [...beats, ...filled].sort((a, b) => a.timeS - b.timeS);
}

/** The residual's energy over the width of a QRS, in units of the local noise. */
function complexEnergy({ weighted, plain, length }: NoiseModel): Float64Array {
  const power = new Float64Array(length);
  weighted.forEach((channel, c) => {
    for (let i = 0; i < length; i++) power[i] += channel[i] * plain[c][i];
  });
  return movingMean(movingMean(power, 4), 3);
}

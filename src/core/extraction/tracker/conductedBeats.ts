import { nearestIndex } from '../../beats/beats.ts';
import { median } from '../../signal/statistics.ts';
import { indexOfMax } from '../../signal/vectors.ts';
import { complexEnergy } from './complexEnergy.ts';
import { type NoiseModel, TRACK_RATE } from './noiseModel.ts';

/** A QRS follows its P wave within these times, also at the end of a Wenckebach cycle. */
const DELAY_S = [0.06, 0.26];
/** It has more than this many times the energy, and follows at least this share of them. */
const LEAST_ENERGY_RATIO = 10;
const LEAST_CONDUCTED_SHARE = 0.2;
const MATERNAL_REACH_S = 0.06;

/**
 * If a train is one of P waves, the QRS complexes that follow them; else none. In a heart block the P waves are the
 * faster and steadier train, so the search prefers them wherever the signal is clean enough to show them.
 */
export function conductedBeats(noise: NoiseModel, timesS: readonly number[], maternalS: readonly number[]): number[] {
  const power = new Float64Array(noise.length);
  for (const channel of noise.plain) for (let i = 0; i < power.length; i++) power[i] += channel[i] * channel[i];
  const leastEnergy = LEAST_ENERGY_RATIO * median(timesS.map((timeS) => complexEnergy(noise, timeS)));
  const isHers = (timeS: number): boolean =>
    Math.abs(maternalS[nearestIndex(maternalS, timeS)] - timeS) < MATERNAL_REACH_S;
  const followersS = timesS
    .map((timeS) => DELAY_S.map((delayS) => Math.round((timeS + delayS) * TRACK_RATE)))
    .filter(([, to]) => to < noise.length)
    .map(([from, to]) => indexOfMax(power, from, to) / TRACK_RATE)
    .filter((timeS) => !isHers(timeS) && complexEnergy(noise, timeS) > leastEnergy);
  return followersS.length > LEAST_CONDUCTED_SHARE * timesS.length ? followersS : [];
}

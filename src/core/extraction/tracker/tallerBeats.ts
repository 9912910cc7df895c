import { hasNear } from '../../beats/beats.ts';
import { median } from '../../signal/statistics.ts';
import { indexOfMax } from '../../signal/vectors.ts';
import { complexEnergy } from './complexEnergy.ts';
import { type NoiseModel, TRACK_RATE } from './noiseModel.ts';

/** A QRS is looked for anywhere between two waves but this near to them: in a complete block it keeps no set delay. */
const CLEARANCE_S = 0.05;
/** It has more than this many times a P wave's energy, and lies in at least this share of their intervals. */
const LEAST_ENERGY_RATIO = 10;
const LEAST_SHARE = 0.2;
const MATERNAL_REACH_S = 0.06;

/**
 * If a train is one of P waves, the QRS complexes between them; else none. In a heart block the P waves are the
 * faster and steadier train, so the search prefers them wherever the signal is clean enough to show them.
 */
export function tallerBeats(noise: NoiseModel, timesS: readonly number[], maternalS: readonly number[]): number[] {
  const power = new Float64Array(noise.length);
  for (const channel of noise.plain) for (let i = 0; i < power.length; i++) power[i] += channel[i] * channel[i];
  const leastEnergy = LEAST_ENERGY_RATIO * median(timesS.map((timeS) => complexEnergy(noise, timeS)));
  const tallerS = timesS
    .slice(1)
    .map((timeS, k) => [timesS[k] + CLEARANCE_S, timeS - CLEARANCE_S].map((edgeS) => Math.round(edgeS * TRACK_RATE)))
    .map(([from, to]) => indexOfMax(power, from, to) / TRACK_RATE)
    .filter((timeS) => !hasNear(maternalS, timeS, MATERNAL_REACH_S) && complexEnergy(noise, timeS) > leastEnergy);
  return tallerS.length > LEAST_SHARE * timesS.length ? tallerS : [];
}

import { indexOfMax } from '../../signal/vectors.ts';
import { TRACK_RATE } from './noiseModel.ts';

/** A mark may lie on another wave of the QRS than the evidence peaks on. */
const REACH_S = 0.02;

/** The most evidence, or the highest vote, for a beat at a time. */
export function peakNear(values: Float64Array, timeS: number): number {
  const [from, to] = [timeS - REACH_S, timeS + REACH_S].map((edgeS) => Math.round(edgeS * TRACK_RATE));
  return values[indexOfMax(values, from, to)] ?? 0;
}

import { sum } from '../../signal/statistics.ts';
import { dot } from '../../signal/vectors.ts';
import { type NoiseModel, TRACK_RATE } from './noiseModel.ts';

/** 40 ms. */
const REACH = 10;

/** The size of what lies at a moment. Weighed against the noise, a P wave in a clean signal counts as much as a QRS. */
export function complexEnergy({ plain }: NoiseModel, timeS: number): number {
  const at = Math.round(timeS * TRACK_RATE);
  const parts = plain.map((channel) => channel.subarray(Math.max(0, at - REACH), at + REACH));
  return sum(parts.map((part) => dot(part, part)));
}

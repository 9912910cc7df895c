import { clamp, median } from '../../signal/statistics.ts';
import { indexOfMax, peakOffset } from '../../signal/vectors.ts';
import { WORK_RATE } from '../cleanChannels.ts';

/** Half the width of a fetal QRS. */
const REACH = Math.round(0.024 * WORK_RATE);

/** The time of each complex's peak, in seconds. All are marked on the same wave, the one that is usually larger. */
export function onRPeaks(samples: Float64Array, complexes: readonly number[]): number[] {
  const sign = polarity(samples, complexes);
  const upright = new Float64Array(2 * REACH + 1);
  return complexes.map((at) => {
    const from = clamp(at - REACH, 0, samples.length - upright.length);
    for (let i = 0; i < upright.length; i++) upright[i] = sign * samples[from + i];
    const top = indexOfMax(upright);
    return (from + top + peakOffset(upright, top)) / WORK_RATE;
  });
}

/** 1 if the complexes at these samples mostly point up, and -1 if down. */
export function polarity(samples: Float64Array, complexes: readonly number[]): number {
  const excess = complexes.map((at) => {
    let [highest, lowest] = [-Infinity, Infinity];
    for (let i = Math.max(0, at - REACH); i <= Math.min(samples.length - 1, at + REACH); i++) {
      if (samples[i] > highest) highest = samples[i];
      if (samples[i] < lowest) lowest = samples[i];
    }
    return highest + lowest;
  });
  return median(excess) < 0 ? -1 : 1;
}

import { median } from '../../signal/statistics.ts';
import { indexOfMax, peakOffset, scaled } from '../../signal/vectors.ts';
import { WORK_RATE } from '../cleanChannels.ts';

/** Half the width of a fetal QRS. */
const REACH = Math.round(0.024 * WORK_RATE);

/** The time of each complex's peak, in seconds. All are marked on the same wave, the one that is usually larger. */
export function onRPeaks(samples: Float64Array, complexes: readonly number[]): number[] {
  const upright = polarity(samples, complexes) > 0 ? samples : scaled(samples, -1);
  return complexes.map((at) => {
    const top = indexOfMax(upright, at - REACH, at + REACH + 1);
    return (top + peakOffset(upright, top)) / WORK_RATE;
  });
}

/** 1 if the complexes at these samples mostly point up, and -1 if down. */
export function polarity(samples: Float64Array, complexes: readonly number[]): number {
  const excess = complexes.map((at) => {
    const around = samples.subarray(Math.max(0, at - REACH), at + REACH + 1);
    return Math.max(...around) + Math.min(...around);
  });
  return median(excess) < 0 ? -1 : 1;
}

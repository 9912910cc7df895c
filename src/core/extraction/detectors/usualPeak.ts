import { median } from '../../signal/statistics.ts';
import { indexOfMax } from '../../signal/vectors.ts';
import { WORK_RATE } from '../cleanChannels.ts';

const LEARNT_SECONDS = 9;

/** A detector's first guess at the height of a beat: the median of the tops of the first seconds. */
export function usualPeak(values: Float64Array): number {
  const seconds = Math.min(LEARNT_SECONDS, Math.ceil(values.length / WORK_RATE));
  return median(
    Array.from({ length: seconds }, (_, s) => values[indexOfMax(values, s * WORK_RATE, (s + 1) * WORK_RATE)]),
  );
}

import { withKernels } from '../kernels/withKernels.ts';
import type { Signal } from '../recording/recording.ts';
import { sum } from './statistics.ts';

/** Zero crossings of the windowed sinc on each side. */
const LOBES = 6;
/** Positions between two input samples for which the weights are tabulated. */
const PHASES = 256;
/** A table takes as long to make as a minute of signal to resample, and a run asks for the same few again and again. */
const KEPT_TABLES = 8;

const tables = new Map<number, Float64Array>();

/**
 * The same signal at another rate, by windowed-sinc interpolation. An output sample is missing if the nearest input
 * sample is.
 */
export function resampled(signal: Signal, rate: number): Signal {
  if (rate === signal.rate) return signal;
  const step = signal.rate / rate;
  const reach = Math.ceil(LOBES * Math.max(1, step));
  return {
    rate,
    length: Math.round(signal.length / step),
    read(start, end) {
      if (end === start) return new Float64Array(0);
      const first = Math.max(0, Math.floor(start * step) - reach);
      const input = signal.read(first, Math.min(signal.length, Math.ceil(end * step) + reach + 1));
      return withKernels((kernels, heap) => {
        const weights = heap.putDoubles(weightTable(reach, Math.max(1, step)));
        return heap.doubles(
          kernels.interpolate(heap.putDoubles(input), first, start, end - start, step, weights, PHASES),
        );
      });
    },
  };
}

/** A row of `2 * reach` weights for each phase. */
function weightTable(reach: number, stretch: number): Float64Array {
  const known = tables.get(stretch);
  if (known) return known;
  const table = new Float64Array(PHASES * 2 * reach);
  for (let phase = 0; phase < PHASES; phase++) {
    const row = table.subarray(phase * 2 * reach, (phase + 1) * 2 * reach);
    for (let k = 0; k < row.length; k++) row[k] = windowedSinc((Math.PI * (k - reach + 1 - phase / PHASES)) / stretch);
    const total = sum(row);
    for (let k = 0; k < row.length; k++) row[k] /= total;
  }
  if (tables.size === KEPT_TABLES) tables.clear();
  tables.set(stretch, table);
  return table;
}

function windowedSinc(x: number): number {
  if (Math.abs(x) >= Math.PI * LOBES) return 0;
  const blackman = 0.42 + 0.5 * Math.cos(x / LOBES) + 0.08 * Math.cos((2 * x) / LOBES);
  return x === 0 ? 1 : (blackman * Math.sin(x)) / x;
}

import { withKernels } from '../kernels/withKernels.ts';
import { type Biquad, notch } from './biquad.ts';
import { median } from './statistics.ts';

const MAINS_HZ = [50, 60] as const;
/** Hum counts when its power is this many times that of the frequencies beside it. */
const HUM_RATIO = 2;
const NEIGHBOUR_HZ = 3;

/** Notches for the mains hum that these channels hold, if any: a needless notch would cost fetal QRS energy. */
export function mainsFilter(channels: readonly Float64Array[], rate: number): Biquad[] {
  const ratios = channels.map((channel) => humRatios(channel, rate));
  return MAINS_HZ.filter((hz, m) => hz + NEIGHBOUR_HZ < rate / 2 && ratios.some((ratio) => ratio[m] > HUM_RATIO))
    .flatMap((hz) => [hz, 2 * hz])
    .filter((hz) => hz < rate / 2)
    .map((hz) => notch(hz, rate));
}

/** For each mains frequency, its power over its neighbours' in the median second. */
function humRatios(samples: Float64Array, rate: number): number[] {
  return withKernels((kernels, heap) =>
    heap.channels(kernels.humRatios(heap.putDoubles(samples), rate, ...MAINS_HZ, NEIGHBOUR_HZ)),
  ).map((bySecond) => median(bySecond.filter(Number.isFinite)));
}

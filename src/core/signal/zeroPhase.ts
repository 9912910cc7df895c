import type { Address, Heap } from '../kernels/Heap.ts';
import { withKernels } from '../kernels/withKernels.ts';
import { type Band, bandFilter, type Biquad } from './biquad.ts';

const PASS_THROUGH: Biquad = { b0: 1, b1: 0, b2: 0, a1: 0, a2: 0 };

/**
 * Filters forward and then backward, so that no peak moves. Each pass starts as if its first sample had always been
 * there. The samples must all be finite: see `bridgeGaps`.
 */
export function zeroPhase(samples: Float64Array, filter: readonly Biquad[]): Float64Array {
  return zeroPhaseInPlace(samples.slice(), filter);
}

export function zeroPhaseInPlace(samples: Float64Array, filter: readonly Biquad[]): Float64Array {
  return zeroPhaseAllInPlace([samples], filter)[0];
}

/** Channels of one length are filtered two at a time, which takes no longer than one. */
export function zeroPhaseAllInPlace(channels: Float64Array[], filter: readonly Biquad[]): Float64Array[] {
  if (filter.length === 0 || !channels[0]?.length) return channels;
  withKernels((kernels, heap) => {
    const list = heap.putChannels(channels);
    kernels.zeroPhase(list, putFilter(heap, filter));
    heap.integers(list).forEach((address, c) => channels[c].set(heap.view(address)));
  });
  return channels;
}

export function bandPass(samples: Float64Array, band: Band, rate: number, order = 2): Float64Array {
  return zeroPhase(samples, bandFilter(band, rate, order));
}

/** The kernel runs its sections in twos. */
export function putFilter(heap: Heap, filter: readonly Biquad[]): Address {
  const sections = filter.length % 2 === 0 ? filter : [...filter, PASS_THROUGH];
  return heap.putDoubles(sections.flatMap(({ b0, b1, b2, a1, a2 }) => [b0, b1, b2, a1, a2]));
}

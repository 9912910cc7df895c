import { withKernels } from '../../kernels/withKernels.ts';

/** The sample-by-sample median of the stretches `[beat - before, beat + after]`, without the missing samples. */
export function medianBeat(
  samples: Float64Array,
  beats: readonly number[],
  before: number,
  after: number,
  missing?: Uint8Array,
): Float64Array {
  return withKernels((kernels, heap) => {
    const skipped = heap.putBytes(missing ?? new Uint8Array(samples.length));
    return heap.doubles(kernels.medianBeat(heap.putDoubles(samples), heap.putIntegers(beats), before, after, skipped));
  });
}

import { selectInPlace } from '../../signal/statistics.ts';

/** The sample-by-sample median of the stretches `[beat - before, beat + after]`, without the missing samples. */
export function medianBeat(
  samples: Float64Array,
  beats: readonly number[],
  before: number,
  after: number,
  missing?: Uint8Array,
): Float64Array {
  const column = new Float64Array(beats.length);
  const shape = new Float64Array(before + after + 1);
  const gather = (offset: number, skipped: Uint8Array | undefined): number => {
    let count = 0;
    for (const beat of beats) {
      const at = beat + offset;
      if (at >= 0 && at < samples.length && !skipped?.[at]) column[count++] = samples[at];
    }
    return count;
  };
  for (let k = 0; k < shape.length; k++) {
    let count = gather(k - before, missing);
    // A peak that is nearly always clipped is better guessed from its bridges than from a few odd beats.
    if (count < beats.length / 8) count = gather(k - before, undefined);
    if (count > 0) shape[k] = selectInPlace(column.subarray(0, count), count >> 1);
  }
  return shape;
}

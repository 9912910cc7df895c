/** Large enough that the cost of a read is spread thin, small enough to stay in the processor's cache. */
export const BLOCK_SAMPLES = 1 << 15;

/** The stretches `[start, end)` in which to stream `length` items. */
export function* blocksOf(length: number, blockLength = BLOCK_SAMPLES): Generator<[start: number, end: number]> {
  for (let start = 0; start < length; start += blockLength) yield [start, Math.min(length, start + blockLength)];
}

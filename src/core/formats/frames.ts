import type { Quantization } from '../recording/recording.ts';
import type { ByteSource } from './byteSource.ts';
import { type Integers, type Packing, signed } from './packings.ts';

/** A shorter signal does not repay the making of a table of values. */
const TABULATED_FROM_SAMPLES = 1 << 18;

/** Interleaved integers: a WFDB frame, or an EDF data record, holds a run of samples of each channel in turn. */
export interface Frames {
  readonly count: number;
  /** Integers in a frame. */
  readonly width: number;
  read(firstFrame: number, endFrame: number): Integers;
}

/** One channel's place in a frame, and the meaning of its integers. */
export interface Lane extends Quantization {
  readonly offset: number;
  readonly samplesPerFrame: number;
  /** The integer that stands for a missing sample. */
  readonly missing?: number;
}

/** The whole frames in a file from `byteOffset` on. */
export function packedFrames(source: ByteSource, byteOffset: number, packing: Packing, width: number): Frames {
  const { groupBytes, groupSamples } = packing;
  const sampleCount = Math.floor((Math.max(0, source.size - byteOffset) * groupSamples) / groupBytes);
  return {
    count: Math.floor(sampleCount / width),
    width,
    read(firstFrame, endFrame) {
      const firstGroup = Math.floor((firstFrame * width) / groupSamples);
      const groups = Math.ceil((endFrame * width) / groupSamples) - firstGroup;
      const bytes = source.read(byteOffset + firstGroup * groupBytes, groups * groupBytes);
      return packing.unpack(bytes).subarray(firstFrame * width - firstGroup * groupSamples);
    },
  };
}

/** Samples `[start, end)` of a lane in physical units. Those past the last frame are missing. */
export function readLane(frames: Frames, lane: Lane, start: number, end: number): Float64Array {
  const { offset, samplesPerFrame } = lane;
  const out = new Float64Array(end - start);
  const count = Math.max(0, Math.min(end, frames.count * samplesPerFrame) - start);
  out.fill(NaN, count);
  if (count === 0) return out;

  const integers = frames.read(Math.floor(start / samplesPerFrame), Math.ceil((start + count) / samplesPerFrame));
  const isLong = frames.count * samplesPerFrame >= TABULATED_FROM_SAMPLES;
  const table = lane.bits <= 16 && isLong ? valueTable(lane) : undefined;
  // A run is a stretch of evenly spaced integers: all of them if a frame holds one, else those of a frame.
  const stride = samplesPerFrame === 1 ? frames.width : 1;
  const runLength = samplesPerFrame === 1 ? count : samplesPerFrame;
  for (
    let i = 0, frameAt = offset, skipped = start % samplesPerFrame;
    i < count;
    frameAt += frames.width, skipped = 0
  ) {
    const runEnd = Math.min(count, i + runLength - skipped);
    let at = frameAt + skipped;
    if (table) for (; i < runEnd; i++, at += stride) out[i] = table[integers[at] & 0xffff];
    else for (; i < runEnd; i++, at += stride) out[i] = valueOf(integers[at], lane);
  }
  return out;
}

function valueOf(integer: number, { gain, baseline, missing }: Lane): number {
  return integer === missing ? NaN : (integer - baseline) / gain;
}

const valueTables = new Map<string, WeakRef<Float64Array>>();

/** The value of every 16-bit integer. A look-up is as exact as a division, and several times as fast. */
function valueTable(lane: Lane): Float64Array {
  const key = `${lane.gain} ${lane.baseline} ${lane.missing}`;
  const known = valueTables.get(key)?.deref();
  if (known) return known;
  const table = new Float64Array(1 << 16);
  for (let i = 0; i < table.length; i++) table[i] = valueOf(signed(i, 16), lane);
  valueTables.set(key, new WeakRef(table));
  return table;
}

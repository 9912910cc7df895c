import type { Quantization } from '../recording/recording.ts';
import type { ByteSource } from './byteSource.ts';
import type { Integers, Packing } from './packings.ts';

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
  // Each run is a stretch of evenly spaced integers: all of them if a frame holds one, else those of a frame.
  const isSingle = samplesPerFrame === 1;
  let skipped = start % samplesPerFrame;
  for (let done = 0, frameAt = offset; done < count; frameAt += frames.width, skipped = 0) {
    const runEnd = isSingle ? count : Math.min(count, done + samplesPerFrame - skipped);
    scaleRun(integers, frameAt + skipped, isSingle ? frames.width : 1, out, done, runEnd, lane);
    done = runEnd;
  }
  return out;
}

function scaleRun(
  integers: Integers,
  first: number,
  stride: number,
  out: Float64Array,
  from: number,
  to: number,
  lane: Lane,
): void {
  // The plus signs tell the compiler that these are doubles, which spares the loop a check of each.
  const gain = +lane.gain;
  const baseline = +lane.baseline;
  const missing = +(lane.missing ?? NaN);
  for (let i = from, at = first; i < to; i++, at += stride) {
    const integer = integers[at];
    out[i] = integer === missing ? NaN : (integer - baseline) / gain;
  }
}

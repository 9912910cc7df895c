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
  const { offset, samplesPerFrame, gain, baseline, missing = NaN } = lane;
  const out = new Float64Array(end - start);
  const count = Math.max(0, Math.min(end, frames.count * samplesPerFrame) - start);
  out.fill(NaN, count);
  if (count === 0) return out;

  const integers = frames.read(Math.floor(start / samplesPerFrame), Math.ceil((start + count) / samplesPerFrame));
  const othersWidth = frames.width - samplesPerFrame;
  let withinFrame = start % samplesPerFrame;
  for (let i = 0, at = offset + withinFrame; i < count; i++) {
    const integer = integers[at++];
    out[i] = integer === missing ? NaN : (integer - baseline) / gain;
    if (++withinFrame === samplesPerFrame) {
      withinFrame = 0;
      at += othersWidth;
    }
  }
  return out;
}

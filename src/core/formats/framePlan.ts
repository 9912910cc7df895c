import { BLOCK_SAMPLES, blocksOf } from '../recording/blocksOf.ts';
import type { Channel, Recording } from '../recording/recording.ts';
import { resampled } from '../signal/resample.ts';
import type { Lane } from './frames.ts';
import type { Integers } from './packings.ts';

const LONGEST_FRAME_S = 30;

export interface FramePlan {
  /** The fewest samples at the recording's rate in which every channel has a whole number of its own. */
  readonly frameSamples: number;
  readonly channels: readonly Channel[];
  readonly warnings: readonly string[];
}

/** Lets each channel keep its own rate in an interleaved file. Only rates with no common frame are resampled. */
export function planFrames({ rate, channels }: Recording): FramePlan {
  const fits = (samples: number): boolean =>
    channels.every((channel) => {
      const own = (samples * channel.rate) / rate;
      return Math.abs(own - Math.round(own)) < 1e-9 * own;
    });
  for (let samples = 1; samples <= Math.max(1, rate * LONGEST_FRAME_S); samples++) {
    if (fits(samples)) return { frameSamples: samples, channels, warnings: [] };
  }
  const others = channels.filter((channel) => channel.rate !== rate);
  return {
    frameSamples: 1,
    channels: channels.map((channel) =>
      others.includes(channel) ? { ...channel, ...resampled(channel, rate), quantization: undefined } : channel,
    ),
    warnings: others.map(({ label }) => `${label} is resampled to ${rate} Hz, as its own rate fits no frame.`),
  };
}

/** A channel on its way into a file. */
export interface OutputLane extends Pick<Lane, 'gain' | 'baseline' | 'samplesPerFrame'> {
  readonly channel: Channel;
  /** The integers that a sample may have. */
  readonly least: number;
  readonly most: number;
  /** The integer for a missing sample, and for those past the channel's end. */
  readonly filler: number;
}

/** The lanes as integers, a block of frames at a time. `spareWidth` integers at the end of each frame stay 0. */
export function* interleave<Block extends Integers>(
  lanes: readonly OutputLane[],
  frameCount: number,
  allocate: (length: number) => Block,
  spareWidth = 0,
): Generator<Block> {
  const width = lanes.reduce((sum, lane) => sum + lane.samplesPerFrame, spareWidth);
  const blockFrames = Math.ceil(BLOCK_SAMPLES / Math.max(...lanes.map((lane) => lane.samplesPerFrame)));
  for (const [first, end] of blocksOf(frameCount, blockFrames)) {
    const block = allocate((end - first) * width);
    let offset = 0;
    for (const { channel, samplesPerFrame, gain, baseline, least, most, filler } of lanes) {
      const within = (frame: number): number => Math.min(frame * samplesPerFrame, channel.length);
      const samples = channel.read(within(first), within(end));
      for (let frameAt = offset, i = 0; frameAt < block.length; frameAt += width) {
        for (let k = 0; k < samplesPerFrame; k++, i++) {
          const integer = i < samples.length ? Math.round(samples[i] * gain + baseline) : NaN;
          block[frameAt + k] = Number.isFinite(integer) ? Math.max(least, Math.min(most, integer)) : filler;
        }
      }
      offset += samplesPerFrame;
    }
    yield block;
  }
}

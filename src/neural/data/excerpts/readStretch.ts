import { bridgeAndResample, type CleanChannel } from '../../../core/extraction/cleanChannels.ts';
import type { Signal } from '../../../core/recording/recording.ts';
import { notch } from '../../../core/signal/biquad.ts';
import { mainsFilter } from '../../../core/signal/mains.ts';
import { zeroPhaseInPlace } from '../../../core/signal/zeroPhase.ts';
import { SCENE_RATE } from '../material.ts';
import type { Stretch } from '../trainingRecord.ts';

/** Narrow enough to leave no ringing around a QRS, and wide enough for the mains' own drift. */
const NOTCH_WIDTH_HZ = 1;

/** A stretch of a channel at `SCENE_RATE` with its gaps bridged, or nothing if the channel is dead there. */
export function readStretch(signal: Signal, { startS, endS }: Stretch): CleanChannel | undefined {
  const [start, end] = [startS, endS].map((timeS) => Math.min(signal.length, Math.round(timeS * signal.rate)));
  const read = start < end ? bridgeAndResample(signal.read(start, end), signal.rate) : undefined;
  if (!read) return undefined;
  // Channels of different rates may differ by a sample.
  const length = Math.round((endS - startS) * SCENE_RATE);
  const [samples, missing] = [new Float64Array(length), new Uint8Array(length)];
  samples.fill(read.samples[read.samples.length - 1]).set(read.samples.subarray(0, length));
  missing.fill(1).set(read.missing.subarray(0, length));
  return { samples, missing };
}

export function removeHumInPlace(channels: readonly Float64Array[]): void {
  const notches = mainsFilter(channels, SCENE_RATE).map(({ b0, b1 }) => {
    const hz = (Math.acos(-b1 / (2 * b0)) * SCENE_RATE) / (2 * Math.PI);
    return notch(hz, SCENE_RATE, hz / NOTCH_WIDTH_HZ);
  });
  for (const channel of channels) zeroPhaseInPlace(channel, notches);
}

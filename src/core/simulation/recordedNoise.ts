import { InputError } from '../InputError.ts';
import { type Recording, type Signal, signalOf } from '../recording/recording.ts';
import { bridgeGaps } from '../signal/gaps.ts';
import type { Random } from '../signal/random.ts';
import { resampled } from '../signal/resample.ts';
import type { Source } from './source.ts';

/** So much of each channel is used, which bounds memory: over half an hour at 1 kHz. */
const MOST_SAMPLES = 2 ** 21;

/**
 * A noise with an RMS of 1 for each of `count` channels. They take the recording's channels in turn, each from a
 * place of its own, and play them forwards and backwards so that a short file leaves no step.
 */
export function recordedNoise(recording: Recording, count: number, rate: number, random: Random): Source[] {
  const signals: Signal[] = [];
  for (const channel of recording.channels) {
    const signal = signals.length < count && channel.length >= channel.rate ? standardised(channel) : undefined;
    if (signal) signals.push(resampled(signal, rate));
  }
  if (signals.length === 0) {
    throw new InputError(
      `${recording.name} cannot serve as noise: its channels are flat, or shorter than a second. Choose another file.`,
    );
  }
  const firstShare = random.uniform();
  return Array.from({ length: count }, (_, channel) => {
    const signal = signals[channel % signals.length];
    return backAndForth(signal, Math.floor(signal.length * (firstShare + channel / count)));
  });
}

function standardised(signal: Signal): Signal | undefined {
  const samples = bridgeGaps(signal.read(0, Math.min(signal.length, MOST_SAMPLES)));
  if (samples.every((value) => value === samples[0])) return undefined;
  const mean = samples.reduce((sum, value) => sum + value) / samples.length;
  const rms = Math.sqrt(samples.reduce((sum, value) => sum + (value - mean) ** 2, 0) / samples.length);
  return signalOf(
    Float32Array.from(samples, (value) => (value - mean) / rms),
    signal.rate,
  );
}

function backAndForth(signal: Signal, offset: number): Source {
  return (start, end) => {
    const samples = new Float64Array(end - start);
    for (let done = 0; done < samples.length;) {
      const position = start + done + offset;
      const from = position % signal.length;
      const to = Math.min(signal.length, from + samples.length - done);
      const forwards = Math.floor(position / signal.length) % 2 === 0;
      samples.set(
        forwards ? signal.read(from, to) : signal.read(signal.length - to, signal.length - from).reverse(),
        done,
      );
      done += to - from;
    }
    return samples;
  };
}

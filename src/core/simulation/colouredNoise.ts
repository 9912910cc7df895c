import { inverseRealFft, nextPowerOfTwo } from '../signal/fft.ts';
import { drawKey, type Random, uniformAt } from '../signal/random.ts';
import type { Source } from './source.ts';

/** The amplitude of a noise at each frequency, on any scale. */
export type Colour = (hz: number) => number;

/** Frames are at least this long, which resolves a colour to half a hertz. */
const FRAME_S = 2;
/** The frames that one read shares with the next. */
const KEPT_FRAMES = 2;
/** The deviation of a uniform number on [-0.5, 0.5). */
const UNIFORM_DEVIATION = Math.sqrt(1 / 12);

/**
 * Makes independent Gaussian noises of one colour, with an RMS of 1. Each is a row of half-overlapping frames with
 * random spectra, under a sine window: the squares of two such windows sum to 1, so no seam shows.
 */
export function colouredNoise(colour: Colour, rate: number): (random: Random) => Source {
  const size = nextPowerOfTwo(FRAME_S * rate);
  const hop = size / 2;
  const amplitudes = Float64Array.from({ length: hop }, (_, k) => (k === 0 ? 0 : colour((k * rate) / size)));
  const gain = size / (2 * UNIFORM_DEVIATION * Math.hypot(...amplitudes));
  const window = Float64Array.from({ length: size }, (_, i) => gain * Math.sin((Math.PI * (i + 0.5)) / size));

  function drawFrame(key: number): Float64Array {
    const bins = new Float64Array(size + 2);
    for (let i = 0; i < size; i++) bins[i] = amplitudes[i >> 1] * (uniformAt(key, i) - 0.5);
    const frame = inverseRealFft(bins);
    for (let i = 0; i < size; i++) frame[i] *= window[i];
    return frame;
  }

  return (random) => {
    const key = drawKey(random);
    const kept = new Map<number, Float64Array>();
    return (start, end) => {
      const samples = new Float64Array(end - start);
      for (let index = Math.floor(start / hop) - 1; index * hop < end; index++) {
        const frame = kept.get(index) ?? drawFrame(uniformAt(key, index) * 2 ** 32);
        kept.set(index, frame);
        if (kept.size > KEPT_FRAMES) kept.delete(kept.keys().next().value ?? index);
        const first = index * hop;
        const last = Math.min(end, first + size);
        for (let i = Math.max(start, first); i < last; i++) samples[i - start] += frame[i - first];
      }
      return samples;
    };
  };
}

/** The gain of a Butterworth low-pass. */
export function below(hz: number, cornerHz: number, order: number): number {
  return 1 / Math.sqrt(1 + (hz / cornerHz) ** (2 * order));
}

/** The gain of a Butterworth high-pass. */
export function above(hz: number, cornerHz: number, order: number): number {
  return below(cornerHz, hz, order);
}

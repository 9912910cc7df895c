import type { Band } from './biquad.ts';
import { nextPowerOfTwo, realFft } from './fft.ts';

/** A one-sided power spectral density, in the signal's unit squared a hertz. Bin `k` lies at `k * stepHz`. */
export interface Spectrum {
  readonly stepHz: number;
  readonly density: Float64Array;
}

/**
 * Welch's estimate: the mean over Hann windows that overlap by half, each less its mean and padded to a power of two.
 * A window with a missing sample is left out; if all are, the density is NaN.
 */
export function welch(samples: Float64Array, rate: number, windowLength = nextPowerOfTwo(rate)): Spectrum {
  const length = Math.min(windowLength, samples.length);
  const size = nextPowerOfTwo(length);
  const hann = Float64Array.from({ length }, (_, i) => Math.sin((Math.PI * i) / length) ** 2);
  const power = new Float64Array(size / 2 + 1);
  let windowCount = 0;
  for (let start = 0; length > 1 && start + length <= samples.length; start += Math.ceil(length / 2)) {
    const piece = samples.subarray(start, start + length);
    const mean = piece.reduce((sum, value) => sum + value) / length;
    if (!Number.isFinite(mean)) continue;
    const bins = realFft(piece.map((value, i) => (value - mean) * hann[i]));
    for (let k = 0; k < power.length; k++) power[k] += bins[2 * k] ** 2 + bins[2 * k + 1] ** 2;
    windowCount++;
  }
  const scale = 1 / (windowCount * rate * hann.reduce((sum, weight) => sum + weight ** 2, 0));
  return { stepHz: rate / size, density: power.map((value, k) => value * scale * (k % (size / 2) === 0 ? 1 : 2)) };
}

/** The power of the bins from the band's lower edge up to, but not including, its upper edge. */
export function bandPower({ stepHz, density }: Spectrum, [lowHz, highHz]: Band): number {
  const bins = density.subarray(Math.ceil(lowHz / stepHz), Math.ceil(highHz / stepHz));
  return stepHz * bins.reduce((sum, value) => sum + value, 0);
}

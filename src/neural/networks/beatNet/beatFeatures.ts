import type { CleanChannel } from '../../../core/extraction/cleanChannels.ts';
import { magnitudeQuantile } from '../../../core/signal/statistics.ts';
import { invertInPlace, multiply } from '../../../core/signal/symmetric.ts';
import { addCorrelation, decimate, dot, movingMean } from '../../../core/signal/vectors.ts';

/** The cleaned signal, the residual, the whitened residual, and whether the sample was measured. */
export const FEATURES = 4;

const WHITENING_ORDER = 10;
/** Keeps the whitening from raising what the filters have emptied by more than 20 dB or so. */
const WHITENING_FLOOR = 0.005;
/** In samples at the halved rate: half a second. */
const LOUDNESS_REACH = 125;

/** One channel as the network takes it, at half the working rate: `[samples, FEATURES]`, whatever its unit. */
export function beatFeatures({ samples, missing }: CleanChannel, withoutMother: Float64Array): Float32Array {
  const [cleaned, residual] = [decimate(samples, 2), decimate(withoutMother, 2)];
  const white = whitened(residual);
  const [scale, whiteScale] = [residual, white].map((part) => 1 / (3 * usualSize(part)));
  const features = new Float32Array(residual.length * FEATURES);
  for (let i = 0; i < residual.length; i++) {
    features[i * FEATURES] = compressed(0.3 * scale * cleaned[i]);
    features[i * FEATURES + 1] = compressed(scale * residual[i]);
    features[i * FEATURES + 2] = compressed(whiteScale * white[i]);
    features[i * FEATURES + 3] = 1 - missing[2 * i];
  }
  return features;
}

/** The second term serves a channel that is free of noise, or mostly missing. */
function usualSize(samples: Float64Array): number {
  return Math.max(magnitudeQuantile(samples, 0.5), 0.03 * magnitudeQuantile(samples, 0.97)) || Infinity;
}

/** Near the value while it is small, and then growing as its root: the mother can be a hundred times the fetus. */
function compressed(value: number): number {
  return value / Math.sqrt(1 + 0.5 * Math.abs(value));
}

/** What a linear prediction from the samples before leaves, which gives every recorder's noise the same colour. */
function whitened(samples: Float64Array): Float64Array {
  // Evened out, a few loud seconds cannot decide the colour.
  const even = new Float64Array(samples.length);
  for (let i = 0; i < even.length; i++) even[i] = Math.abs(samples[i]);
  const loudness = movingMean(even, LOUDNESS_REACH);
  const least = magnitudeQuantile(loudness, 0.5) || 1;
  for (let i = 0; i < even.length; i++) even[i] = samples[i] / Math.max(least, loudness[i]);

  const order = WHITENING_ORDER;
  const lagged = Float64Array.from({ length: order + 1 }, (_, lag) =>
    dot(even.subarray(lag), even.subarray(0, even.length - lag)),
  );
  if (!(lagged[0] > 0)) return samples;
  lagged[0] *= 1 + WHITENING_FLOOR;
  const products = new Float64Array(order * order).map((_, k) => lagged[Math.abs((k % order) - Math.floor(k / order))]);
  const weights = multiply(invertInPlace(products, order), lagged.subarray(1));
  const kernel = new Float64Array(2 * order + 1);
  kernel[order] = 1;
  weights.forEach((weight, k) => (kernel[order - 1 - k] = -weight));
  return addCorrelation(new Float64Array(samples.length), samples, kernel);
}

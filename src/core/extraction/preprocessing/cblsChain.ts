import { type Biquad, notch } from '../../signal/biquad.ts';
import { findGaps } from '../../signal/gaps.ts';
import { movingMedian } from '../../signal/movingMedian.ts';
import { bandPower, welch } from '../../signal/spectrum.ts';
import { mean, quantile } from '../../signal/statistics.ts';
import { covariance, mapVariances } from '../../signal/symmetric.ts';
import { addScaled, dot, indexOfMax, mix, scaled } from '../../signal/vectors.ts';
import { zeroPhase } from '../../signal/zeroPhase.ts';
import { WORK_RATE } from '../cleanChannels.ts';

const BASELINE_HZ = 5;
const MEDIAN_WINDOW_S = 0.06;
const NOTCH_WIDTH_HZ = 1;
// The paper gives neither threshold.
/** Hum counts when its power density is this many times that of the 10 Hz around it. */
const HUM_RATIO = 2;
/** An impulse stands this many times further from the moving median than the mother's R peaks do. */
const IMPULSE_RATIO = 2;

/** The preprocessing of the CBLS-CycleGAN paper, on finite channels at `WORK_RATE`. */
export function cblsChain(channels: readonly Float64Array[]): Float64Array[] {
  return whiten(channels.map(cblsFilter));
}

/** The part of the chain that treats each channel alone: all but the whitening. */
export function cblsFilter(channel: Float64Array): Float64Array {
  return centreInPlace(removeImpulses(removeHum(removeBaseline(channel))));
}

/** Subtracts what a first-order Butterworth low-pass leaves, run forward and backward. */
function removeBaseline(samples: Float64Array): Float64Array {
  const k = Math.tan((Math.PI * BASELINE_HZ) / WORK_RATE);
  const lowPass: Biquad = { b0: k / (1 + k), b1: k / (1 + k), b2: 0, a1: (k - 1) / (1 + k), a2: 0 };
  return addScaled(samples.slice(), zeroPhase(samples, [lowPass]), -1);
}

/** Notches the mains frequency that shows, and its next three harmonics. */
function removeHum(samples: Float64Array): Float64Array {
  const spectrum = welch(samples, WORK_RATE);
  const density = (hz: number, reachHz: number): number => bandPower(spectrum, [hz - reachHz, hz + reachHz]) / reachHz;
  const notches = [50, 60]
    .filter((hz) => density(hz, 1) > HUM_RATIO * density(hz, 5))
    .flatMap((hz) => [hz, 2 * hz, 3 * hz, 4 * hz])
    .map((hz) => notch(hz, WORK_RATE, hz / NOTCH_WIDTH_HZ));
  return zeroPhase(samples, notches);
}

/** Replaces each run of samples that lie far from the moving median by the mean of the two samples beside it. */
function removeImpulses(samples: Float64Array): Float64Array {
  const medians = movingMedian(samples, Math.round((MEDIAN_WINDOW_S * WORK_RATE) / 2));
  const distances = new Float64Array(samples.length);
  for (let i = 0; i < samples.length; i++) distances[i] = Math.abs(samples[i] - medians[i]);
  const tops = Array.from(
    { length: Math.ceil(samples.length / WORK_RATE) },
    (_, second) => distances[indexOfMax(distances, second * WORK_RATE, (second + 1) * WORK_RATE)],
  );
  const threshold = IMPULSE_RATIO * quantile(tops, 0.75);
  const kept = samples.slice();
  for (let i = 0; i < kept.length; i++) if (distances[i] > threshold) kept[i] = NaN;
  for (const [start, end] of findGaps(kept)) kept.fill(((kept[start - 1] ?? 0) + (kept[end] ?? 0)) / 2, start, end);
  return kept;
}

function centreInPlace(samples: Float64Array): Float64Array {
  const middle = mean(samples);
  for (let i = 0; i < samples.length; i++) samples[i] -= middle;
  return samples;
}

/** Multiplies by V D^(-1/2) Vᵀ, then gives each channel its former size, so that its unit is still the µV. */
function whiten(channels: readonly Float64Array[]): Float64Array[] {
  const products = covariance(channels);
  const least = 1e-10 * Math.max(...products);
  const whitening = mapVariances(products, (variance) => (variance > least ? 1 / Math.sqrt(variance) : 0));
  return channels.map((channel, c) => {
    const white = mix(channels, whitening.subarray(c * channels.length));
    return scaled(white, Math.sqrt(dot(channel, channel) / dot(white, white)) || 0);
  });
}

import { readAll, signalOf } from '../recording/recording.ts';
import { resampled } from '../signal/resample.ts';
import { invertInPlace, multiply } from '../signal/symmetric.ts';
import { addScaled, dot } from '../signal/vectors.ts';
import { type CleanChannel, WORK_RATE } from './cleanChannels.ts';

/** The mix of channels is chosen anew this often, and slides from each choice to the next. */
const KNOT = WORK_RATE;
const NOISE_MEMORY_S = 1.5;
const BEAT_MEMORY_S = 6;
const QRS_REACH = Math.round(0.03 * WORK_RATE);

/**
 * One fetal ECG from the residual channels: the mix with least noise that keeps the R peak upright, and as tall as on
 * the channel where it is tallest. Nothing is drawn in. Without beats, it is the mean of the channels.
 */
export function fetalWaveform(residuals: readonly CleanChannel[], beatsS: readonly number[]): Float64Array {
  const length = residuals[0].samples.length;
  const beats = beatsS.map((timeS) => Math.round(timeS * WORK_RATE)).filter((beat) => beat >= 0 && beat < length);
  const inQrs = new Uint8Array(length);
  for (const beat of beats) inQrs.fill(1, Math.max(0, beat - QRS_REACH), beat + QRS_REACH);
  const knots = Array.from({ length: Math.ceil(length / KNOT) + 1 }, (_, k) => k * KNOT);
  const noises = knots.map((knot) => noiseAround(residuals, inQrs, knot));
  const mixes = knots.map((knot) => {
    const noise = new Float64Array(residuals.length ** 2);
    knots.forEach((other, k) => {
      const weight = Math.exp(-Math.abs(other - knot) / (NOISE_MEMORY_S * WORK_RATE));
      if (weight > 0.02) addScaled(noise, noises[k], weight);
    });
    return bestMix(peakAround(residuals, beats, knot), noise);
  });

  const waveform = new Float64Array(length);
  const absent = new Uint8Array(length);
  residuals.forEach(({ samples, missing }, c) => {
    for (let i = 0; i < length; i++) {
      const k = Math.floor(i / KNOT);
      waveform[i] += samples[i] * (mixes[k][c] + (i / KNOT - k) * (mixes[k + 1][c] - mixes[k][c]));
      absent[i] += missing[i];
    }
  });
  for (let i = 0; i < length; i++) if (absent[i] === residuals.length) waveform[i] = NaN;
  return waveform;
}

/** A waveform at `WORK_RATE`, brought back to a block's own rate and length. Without one, all is missing. */
export function atBlockRate(waveform: Float64Array | undefined, rate: number, length: number): Float32Array {
  const samples = new Float32Array(length).fill(NaN);
  if (!waveform) return samples;
  const converted = readAll(resampled(signalOf(waveform, WORK_RATE), rate)).subarray(0, length);
  samples.set(converted);
  return samples.fill(converted[converted.length - 1], converted.length);
}

/** The sums of products between the fetal beats. A channel that is mostly missing there counts as very noisy. */
function noiseAround(residuals: readonly CleanChannel[], inQrs: Uint8Array, knot: number): Float64Array {
  const size = residuals.length;
  const [from, to] = [Math.max(0, knot - KNOT / 2), knot + KNOT / 2];
  const pieces = residuals.map(({ samples }) => {
    const piece = samples.slice(from, to);
    for (let i = 0; i < piece.length; i++) if (inQrs[from + i]) piece[i] = 0;
    return piece;
  });
  const noise = new Float64Array(size * size);
  for (let c = 0; c < size; c++)
    for (let d = 0; d <= c; d++) noise[c * size + d] = noise[d * size + c] = dot(pieces[c], pieces[d]);
  const loudest = noise.reduce((most, value) => Math.max(most, value), 0);
  residuals.forEach(({ missing }, c) => {
    const lost = missing.subarray(from, to).reduce((count, gone) => count + gone, 0) > KNOT / 4;
    noise[c * size + c] = 1.02 * noise[c * size + c] + (lost ? 100 * loudest : 0);
  });
  return noise;
}

/** Each channel's height at the R peak, over the beats nearby. */
function peakAround(residuals: readonly CleanChannel[], beats: readonly number[], knot: number): Float64Array {
  const weights = beats.map((beat) => Math.exp(-Math.abs(beat - knot) / (BEAT_MEMORY_S * WORK_RATE)));
  return Float64Array.from(residuals, ({ samples, missing }) => {
    let [height, total] = [0, 1e-12];
    beats.forEach((beat, k) => {
      height += weights[k] * samples[beat];
      total += missing[beat] ? 0 : weights[k];
    });
    return height / total;
  });
}

function bestMix(peak: Float64Array, noise: Float64Array): Float64Array {
  const weights = multiply(invertInPlace(noise, peak.length), peak);
  const gain = dot(weights, peak);
  const tallest = Math.max(...peak.map(Math.abs));
  return gain > 0 ? weights.map((weight) => (weight * tallest) / gain) : weights.fill(1 / peak.length);
}

import { clamp, magnitudeQuantile, median } from '../../signal/statistics.ts';
import { invertInPlace } from '../../signal/symmetric.ts';
import { addCorrelation, addScaled } from '../../signal/vectors.ts';
import { type NoiseModel, STEP, TRACK_RATE } from './noiseModel.ts';

/** A fetal QRS, with its ringing in the lowest band, lies within this many samples of its peak. */
export const REACH = 14;
const TAPS = 2 * REACH + 1;
const TAPER = Float64Array.from({ length: TAPS }, (_, k) => Math.exp(-(((k - REACH) / (0.9 * REACH)) ** 4)));
/** Each part of this many steps (2 s) is filtered with a shape learnt from the other parts. */
const PART_STEPS = 100;

/** With a finite memory, beats far away still count this much, so that a silent stretch has a shape to look for. */
const FAR_WEIGHT = 0.02;
/** Strong beats inflate the noise model, and the output then looks quieter than it is. */
const LEAST_NOISE = 0.5;
/** Beats are taken to be at least this high, so that a shape learnt from noise is refuted and not merely undecided. */
const LEAST_HEIGHT = 2;
/** Beyond this squared height, doubt about the beat's shape outweighs the noise. */
const SURE_ENERGY = 30;
/** A match speaks for a beat from this share of the expected height: under a half, since beats vary in size. */
const BEAT_SHARE = 0.42;
/** In nats. No single match may outweigh much more than a jump in the rhythm. */
const MOST_EVIDENCE = 12;
const MOST_DOUBT_ON_MOTHER = 5;

/** How well each moment matches the fetal beat. */
export interface Match {
  /** The matched filter's output, in units of its noise. */
  readonly height: Float64Array;
  /** For each step, the height that a beat would reach there: low in a burst of noise, 0 where signal is missing. */
  readonly expected: Float64Array;
  readonly onMother: NoiseModel['onMother'];
}

/**
 * Learns the fetal beat's shape on all channels from a train, and matches it against the residual. No beat votes for
 * itself, so a train of noise peaks finds no support. With a finite `memoryS`, the shape follows a moving fetus.
 */
export function matchTrain(noise: NoiseModel, beatsS: readonly number[], memoryS = Infinity): Match {
  const steps = Math.ceil(noise.length / STEP);
  const partSteps = Math.min(PART_STEPS, Math.ceil(steps / 8));
  const parts = sumParts(noise, beatsS, partSteps, Math.ceil(steps / partSteps));
  const all = parts.reduce((total, part) => addScaled(total, part, 1), new Float64Array(parts[0].length));
  const output = new Float64Array(noise.length);
  const energy = new Float64Array(steps);
  parts.forEach((part, p) => {
    const others = addScaled(all.slice(), part, -1);
    if (memoryS < Infinity) {
      for (let k = 0; k < others.length; k++) others[k] *= FAR_WEIGHT;
      parts.forEach((near, q) => {
        const weight = Math.exp(-(Math.abs(q - p) * partSteps * STEP) / TRACK_RATE / memoryS);
        if (q !== p && weight > 0.02) addScaled(others, near, weight);
      });
    }
    filterPart(noise, others, p * partSteps, Math.min(steps, (p + 1) * partSteps), output, energy);
  });
  return { ...calibrate(output, energy, beatsS), onMother: noise.onMother };
}

/** For each part and band: the sum over its beats of the precision, then of each weighted channel around the beat. */
function sumParts(
  { channelCount, length, bands }: NoiseModel,
  beatsS: readonly number[],
  partSteps: number,
  partCount: number,
): Float64Array[] {
  const cells = channelCount * channelCount;
  const parts = Array.from({ length: partCount }, () => new Float64Array(bands.length * (cells + channelCount * TAPS)));
  for (const timeS of beatsS) {
    const beat = Math.round(timeS * TRACK_RATE);
    if (beat < REACH || beat + REACH >= length) continue;
    const step = Math.floor(beat / STEP);
    const sums = parts[Math.floor(step / partSteps)];
    let at = 0;
    for (const { precision, weighted } of bands) {
      for (let k = step * cells; k < (step + 1) * cells; k++)
        sums[at++] += (precision[k - cells] + 2 * precision[k] + precision[k + cells]) / 4;
      for (const channel of weighted) for (let i = beat - REACH; i <= beat + REACH; i++) sums[at++] += channel[i];
    }
  }
  return parts;
}

/** Solves the sums for the likeliest shape, and writes its match and its energy over the steps `[from, to)`. */
function filterPart(
  noise: NoiseModel,
  sums: Float64Array,
  from: number,
  to: number,
  output: Float64Array,
  energy: Float64Array,
): void {
  const size = noise.channelCount;
  const cells = size * size;
  const shape = new Float64Array(size * TAPS);
  const bandShape = new Float64Array(size * TAPS);
  const products = new Float64Array(cells);
  noise.bands.forEach(({ precision }, b) => {
    const at = b * (cells + size * TAPS);
    for (let c = 0; c < size; c++) sums[at + c * size + c] *= 1.001;
    invertInPlace(sums, size, at);
    for (let c = 0; c < size; c++) {
      for (let k = 0; k < TAPS; k++) {
        let value = 0;
        for (let d = 0; d < size; d++) value += sums[at + c * size + d] * sums[at + cells + d * TAPS + k];
        shape[c * TAPS + k] += bandShape[c * TAPS + k] = value * TAPER[k];
      }
      for (let d = 0; d <= c; d++) {
        let product = 0;
        for (let k = 0; k < TAPS; k++) product += bandShape[c * TAPS + k] * bandShape[d * TAPS + k];
        products[c * size + d] = products[d * size + c] = product;
      }
    }
    for (let step = from; step < to; step++) {
      let total = 0;
      for (let k = 0; k < cells; k++) total += precision[step * cells + k] * products[k];
      energy[step] += total;
    }
  });
  noise.weighted.forEach((channel, c) => {
    addCorrelation(
      output,
      channel,
      shape.subarray(c * TAPS, (c + 1) * TAPS),
      from * STEP,
      Math.min(noise.length, to * STEP),
    );
  });
}

/** Scales the output by its measured noise, and the expected height by the measured height of the beats. */
function calibrate(output: Float64Array, energy: Float64Array, beatsS: readonly number[]): Omit<Match, 'onMother'> {
  const last = energy.length - 1;
  const expected = new Float64Array(energy.length);
  for (let step = 0; step <= last; step++) {
    const around = energy[Math.max(0, step - 1)] + 2 * energy[step] + energy[Math.min(last, step + 1)];
    expected[step] = Math.sqrt(Math.max(0, around) / 4);
  }
  const typical = magnitudeQuantile(expected, 0.9);
  const live: number[] = [];
  for (let step = 0; step <= last; step++) {
    const scale = 1 / Math.max(expected[step], 0.05 * typical, 1e-9);
    for (let i = step * STEP, end = Math.min(output.length, i + STEP); i < end; i++) output[i] *= scale;
    if (expected[step] > 0.1 * typical) live.push(Math.abs(output[step * STEP]));
  }
  const noise = Math.max(1.4826 * median(live), LEAST_NOISE) || 1;
  const beats = beatsS
    .map((timeS) => clamp(Math.round(timeS * TRACK_RATE), 0, output.length - 1))
    .filter((beat) => expected[Math.floor(beat / STEP)] > 0);
  const expectedAtBeats = beats.map((beat) => expected[Math.floor(beat / STEP)]);
  const gain =
    Math.max(
      median(beats.map((beat, k) => output[beat] / noise / expectedAtBeats[k])),
      LEAST_HEIGHT / median(expectedAtBeats),
    ) || 0;
  for (let i = 0; i < output.length; i++) output[i] /= noise;
  for (let step = 0; step <= last; step++) expected[step] *= gain;
  return { height: output, expected };
}

/** The log-likelihood ratio of a beat at each sample, tempered since neither noise nor beats are quite Gaussian. */
export function beatEvidence({ height, expected, onMother }: Match): Float64Array {
  const evidence = new Float64Array(height.length);

  for (let step = 0; step < expected.length; step++) {
    const d = expected[step];
    const temper = 1 / (1 + (d * d) / SURE_ENERGY);
    for (let i = step * STEP, end = Math.min(height.length, i + STEP); i < end; i++) {
      const odds = temper * d * (height[i] - BEAT_SHARE * d);
      if (odds > 0) evidence[i] = levelled(odds, MOST_EVIDENCE);
      else if (onMother[step]) evidence[i] = levelled(odds, MOST_DOUBT_ON_MOTHER);
      // Where even a quarter of a beat would show and does not, the heart has really paused.
      else evidence[i] = Math.max(odds + Math.min(0, 0.5 * d * (height[i] - 0.25 * d)), -2 * MOST_EVIDENCE);
    }
  }
  return evidence;
}

/** Near the value while it is small, and never beyond `limit` either way. */
function levelled(value: number, limit: number): number {
  return value / Math.sqrt(1 + (value / limit) ** 2);
}

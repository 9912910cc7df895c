/** The log-likelihood ratio of a maternal beat at each sample: see src/core/extraction/maternal/trackMaternalBeats.ts. */
import { Bytes, Channels, Doubles, dropAbove, Integers, List, stackTop, unfilled, zeros } from './List';
import { magnitudeQuantile, medianBeat } from './median';
import { addProduct, expPair } from './pairs';
import { addCorrelation, dot, movingMean } from './vectors';

/** From the channels' power within `reach` samples. */
export function envelopeEvidence(bands: Channels, reach: i32): Doubles {
  const length = bands[0].length;
  const power = zeros<f64>(length);
  for (let c = 0; c < bands.length; c++) {
    const band = bands[c];
    const tall = magnitudeQuantile(band, 0.97);
    if (!(tall > 0)) continue;
    // A channel counts by how far its peaks stand out of it.
    const contrast = min(tall / magnitudeQuantile(band, 0.5), 8);
    for (let i = 0; i < length; i += 2) {
      const size = f64x2.mul(band.pair(i), f64x2.splat(1 / tall));
      power.addPair(i, f64x2.mul(f64x2.splat(contrast * contrast), f64x2.pmin(f64x2.mul(size, size), f64x2.splat(6))));
    }
  }
  const envelope = movingMean(power, reach);
  const tall = magnitudeQuantile(envelope, 0.95);
  const scales = f64x2.splat(tall > 0 ? 1 / tall : 1);
  for (let i = 0; i < length; i += 2) {
    const size = f64x2.mul(f64x2.splat(1.2), f64x2.sqrt(f64x2.mul(f64x2.abs(envelope.pair(i)), scales)));
    envelope.putPair(i, addProduct(f64x2.splat(-5), f64x2.splat(10), tanh(size)));
  }
  return envelope;
}

/** Of values that are not negative. */
function tanh(values: v128): v128 {
  const decay = expPair(f64x2.mul(values, f64x2.splat(-2)));
  return f64x2.div(f64x2.sub(f64x2.splat(1), decay), f64x2.add(f64x2.splat(1), decay));
}

/**
 * From the likeness to the median beat. Each channel is weighted, moment by moment, by how little else than the mother
 * it holds within `noiseReach`, and not at all where it is `lost`. Returns the size at which the beat fits best, the
 * evidence, and the beat's power over all channels.
 */
export function matchMedianBeat(
  channels: Channels,
  lost: List<Bytes>,
  beats: Integers,
  qrsReach: i32,
  noiseReach: i32,
): Channels {
  const length = channels[0].length;
  const taps = 2 * qrsReach + 1;
  const product = zeros<f64>(length);
  const expected = zeros<f64>(length);
  const observed = zeros<f64>(length);
  const shapePower = zeros<f64>(taps);
  const nothingMissing = zeros<i8>(length);
  for (let c = 0; c < channels.length; c++) {
    const channel = channels[c];
    const isLost = lost[c];
    const top = stackTop();
    const shape = medianBeat(channel, keptBeats(beats, isLost), qrsReach, qrsReach, nothingMissing);
    const energy = dot(shape, shape);
    if (energy === 0) continue;
    const power = unfilled<f64>(length);
    for (let i = 0; i < length; i += 2) power.putPair(i, f64x2.mul(channel.pair(i), channel.pair(i)));
    const nearby = movingMean(power, qrsReach);
    for (let n = 0; n < beats.length; n++) {
      const first = beats[n] - qrsReach;
      for (let k = max(0, -first); k < taps && first + k < length; k++) {
        const rest = channel[first + k] - shape[k];
        power[first + k] = rest * rest;
      }
    }
    const noise = movingMean(power, noiseReach);
    const fit = zeros<f64>(length);
    addCorrelation(fit, channel, shape, 0, length);
    const leastNoise = (0.01 * energy) / taps;
    for (let i = 0; i < length; i++) {
      const weight = isLost[i] ? 0 : 1 / (abs(noise[i]) + leastNoise);
      product[i] += weight * fit[i];
      expected[i] += weight * energy;
      observed[i] += weight * nearby[i] * taps;
    }
    const usualNoise = magnitudeQuantile(noise, 0.5) + leastNoise;
    for (let k = 0; k < taps; k++) shapePower[k] += (shape[k] * shape[k]) / usualNoise;
    dropAbove(top);
  }

  const amplitude = unfilled<f64>(length);
  const evidence = unfilled<f64>(length);
  const one = f64x2.splat(1);
  for (let i = 0; i < length; i += 2) {
    const size = zeroForNaN(f64x2.div(product.pair(i), expected.pair(i)));
    const norms = f64x2.sqrt(f64x2.mul(expected.pair(i), f64x2.abs(observed.pair(i))));
    const likeness = fromZeroTo(one, zeroForNaN(f64x2.div(product.pair(i), norms)));
    const counted = fromZeroTo(addProduct(one, f64x2.splat(0.01), size), size);
    amplitude.putPair(i, size);
    evidence.putPair(i, addProduct(f64x2.splat(-6.5), f64x2.mul(f64x2.splat(14), counted), likeness));
  }
  const results = unfilled<Doubles>(3);
  results[0] = amplitude;
  results[1] = evidence;
  results[2] = shapePower;
  return results;
}

function keptBeats(beats: Integers, lost: Bytes): Integers {
  const kept = unfilled<i32>(beats.length);
  let count = 0;
  for (let n = 0; n < beats.length; n++) {
    if (beats[n] < 0 || beats[n] >= lost.length || !lost[beats[n]]) kept[count++] = beats[n];
  }
  kept.length = count;
  return kept;
}

function zeroForNaN(values: v128): v128 {
  return v128.and(values, f64x2.eq(values, values));
}

function fromZeroTo(most: v128, values: v128): v128 {
  return f64x2.pmax(f64x2.pmin(values, most), f64x2.splat(0));
}

import { bandFilter, notch } from '../../signal/biquad.ts';
import { bridgeGaps } from '../../signal/gaps.ts';
import { median } from '../../signal/statistics.ts';
import { addCorrelation, addScaled, dot } from '../../signal/vectors.ts';
import { zeroPhase } from '../../signal/zeroPhase.ts';
import { WORK_RATE } from '../cleanChannels.ts';

/** The paper says only "higher-order". */
const BUTTERWORTH_ORDER = 6;
const FILTER = [notch(50, WORK_RATE), ...bandFilter([0.1, 70], WORK_RATE, BUTTERWORTH_ORDER)];
const BASELINE_DEGREE = 8;
/** The mean of four samples, centred so that no peak moves. */
const SMOOTHING = Float64Array.of(1 / 8, 1 / 4, 1 / 4, 1 / 4, 1 / 8);

/** The 1D-CycleGAN paper's preprocessing of abdominal channels, on finite channels at `WORK_RATE`. */
export function cycleGan1dChain(channels: readonly Float64Array[]): Float64Array[] {
  return channels.map(cycleGan1dFilter);
}

export function cycleGan1dFilter(channel: Float64Array): Float64Array {
  const level = removePolynomial(zeroPhase(channel, FILTER));
  return removeLocalBaseline(addCorrelation(new Float64Array(level.length), level, SMOOTHING));
}

/** Subtracts the least-squares polynomial, in place, one orthogonal polynomial after another. */
function removePolynomial(samples: Float64Array): Float64Array {
  const count = samples.length;
  let previous = new Float64Array(count);
  let current = new Float64Array(count).fill(1);
  for (let degree = 0; degree <= Math.min(BASELINE_DEGREE, count - 1); degree++) {
    const energy = dot(current, current);
    addScaled(samples, current, -dot(samples, current) / energy);
    const next = new Float64Array(count);
    for (let i = 0; i < count; i++) next[i] = (current[i] * (2 * i + 1 - count)) / count;
    if (degree > 0) addScaled(next, previous, -energy / dot(previous, previous));
    [previous, current] = [current, next];
  }
  return samples;
}

/** Subtracts, in place, a line through each second's median. Levelling each second apart would leave steps. */
function removeLocalBaseline(samples: Float64Array): Float64Array {
  const baseline = new Float64Array(samples.length).fill(NaN);
  for (let start = 0; start < samples.length; start += WORK_RATE) {
    const second = samples.subarray(start, start + WORK_RATE);
    baseline[start + (second.length >> 1)] = median(second);
  }
  return addScaled(samples, bridgeGaps(baseline), -1);
}

import { mean, median } from '../../../core/signal/statistics.ts';
import { addScaled, dot, movingMean } from '../../../core/signal/vectors.ts';
import { type BeatShape, QRS_REACH, SHAPE_BEFORE, SHAPE_LENGTH, taper } from '../beatShape.ts';
import { readBetween } from '../interpolate.ts';
import { SCENE_RATE } from '../material.ts';

/** The share of a cycle that lies before its R peak: the cut then falls between the T wave and the next P wave. */
const BEFORE_SHARE = 0.38;
const USUAL_INTERVAL = 0.43 * SCENE_RATE;
/** A cycle fades out over this many samples at each end. */
const FADE = 0.03 * SCENE_RATE;
/** P and T waves are smoothed twice over this many samples on each side. */
const SMOOTHING_REACH = 3;
const RUNS = 8;

/**
 * The mean of the beats at `peaks`, in samples, in which a noisy beat counts for less. A minute of beats leaves as much
 * noise as a fetal P or T wave is high, so these are kept only as far as two halves of the beats agree on them.
 */
export function averageBeat(samples: Float32Array, peaks: readonly number[]): BeatShape {
  const interval = median(peaks.slice(1).map((peak, k) => peak - peaks[k])) || USUAL_INTERVAL;
  const before = Math.min(SHAPE_BEFORE, Math.max(2 * QRS_REACH, Math.round(BEFORE_SHARE * interval)));
  const after = Math.min(SHAPE_LENGTH - SHAPE_BEFORE - 1, Math.max(2 * QRS_REACH, Math.round(interval) - before));
  const cycles = peaks.map((peak) => readBetween(samples, peak - before, 1, before + after + 1));
  const halves = halfMeans(cycles);
  const [odd, even] = halves.map((half) => slowWaves(half, before));
  const [oddLevel, evenLevel] = [odd, even].map(restingLevel);
  let [agreed, total] = [0, 1e-30];
  for (let i = 0; i < odd.length; i++) {
    const [a, b] = [odd[i] - oddLevel, even[i] - evenLevel];
    agreed += a * b;
    total += ((a + b) / 2) ** 2;
  }
  // Squared, since the halves of mere noise often agree a little by chance.
  const trust = Math.max(0, agreed / total) ** 2;

  const shape = new Float32Array(SHAPE_LENGTH);
  for (let i = 0; i < odd.length; i++) {
    const slow = (odd[i] + even[i]) / 2;
    const qrs = ((halves[0][i] + halves[1][i]) / 2 - slow) * taper(Math.abs(i - before), QRS_REACH, 1.5 * QRS_REACH);
    const fade = 1 - taper(Math.min(i, odd.length - 1 - i), 0, FADE);
    shape[SHAPE_BEFORE - before + i] = qrs + trust * fade * (slow - (oddLevel + evenLevel) / 2);
  }
  return shape;
}

/** The weighted means of the odd and of the even runs of cycles. Neighbours share their slow noise, so they stay together. */
function halfMeans(cycles: readonly Float64Array[]): Float64Array[] {
  const { length } = cycles[0];
  const plain = cycles.reduce((sum, cycle) => addScaled(sum, cycle, 1 / cycles.length), new Float64Array(length));
  const noises = cycles.map((cycle) => {
    const deviation = addScaled(cycle.slice(), plain, -1);
    return dot(deviation, deviation);
  });
  const usual = median(noises) + 1e-12;
  const run = Math.ceil(cycles.length / RUNS);
  return [0, 1].map((parity) => {
    const sum = new Float64Array(length);
    let total = 0;
    for (let k = 0; k < cycles.length; k++) {
      if (cycles.length > 1 && Math.floor(k / run) % 2 !== parity) continue;
      const weight = 1 / (noises[k] + usual / 4);
      addScaled(sum, cycles[k], weight);
      total += weight;
    }
    return sum.map((value) => value / total);
  });
}

/** The cycle with a straight line in place of its QRS, smoothed. */
function slowWaves(cycle: Float64Array, peak: number): Float64Array {
  const slow = cycle.slice();
  const [from, to] = [peak - QRS_REACH, peak + QRS_REACH];
  const [first, last] = [from, to].map((edge) => mean(cycle.subarray(edge - SMOOTHING_REACH, edge + SMOOTHING_REACH)));
  for (let i = from; i <= to; i++) slow[i] = first + ((last - first) * (i - from)) / (to - from);
  return movingMean(movingMean(slow, SMOOTHING_REACH), SMOOTHING_REACH);
}

function restingLevel(cycle: Float64Array): number {
  return (mean(cycle.subarray(0, FADE)) + mean(cycle.subarray(-FADE))) / 2;
}

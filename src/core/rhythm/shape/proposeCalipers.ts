import { rootMeanSquare } from '../../signal/statistics.ts';
import { indexOfMax, movingMean } from '../../signal/vectors.ts';
import type { AverageBeat } from './averageBeat.ts';
import { type Calipers, isoelectricLevel, timeAtMs } from './calipers.ts';

/** The QRS ends where its slope stays below this share of the steepest for `QUIET_MS`. */
const QRS_SLOPE_SHARE = 0.04;
const QUIET_MS = 8;
const QRS_SEARCH_MS = 40;
const LONGEST_HALF_QRS_MS = 70;
/** A wave is proposed only if it stands this many times above the noise left in the average. */
const QRS_OVER_NOISE = 10;
const WAVE_OVER_NOISE = 4;
/** Smaller waves than this share of the QRS can be left by the filters alone. */
const LEAST_WAVE_SHARE = 0.015;

/** Where a wave is sought, as the time from the QRS to its peak, and how broadly it is smoothed. */
const P_WAVE = { nearestMs: 25, furthestMs: 125, smoothMs: 5 };
const T_WAVE = { nearestMs: 60, furthestMs: 260, smoothMs: 12 };
/** The two phases of one wave lie within this many of its smoothing lengths. */
const PHASES_APART = 7;

/** Calipers for the waves that stand clear of the noise. The others are left for a person to place. */
export function proposeCalipers(beat: AverageBeat): Calipers {
  const qrs = findQrs(beat);
  if (!qrs) return {};
  const msAt = (index: number): number => Math.round(timeAtMs(beat, index));
  const level = isoelectricLevel(beat, msAt(qrs.onset));
  // With the QRS cut out, smoothing cannot spread it over its neighbours.
  const waves = beat.samples.map((value, i) => (i >= qrs.onset && i <= qrs.end ? 0 : value - level));
  const p = findWave(beat, waves, qrs.onset, -1, P_WAVE, qrs.height);
  const t = findWave(beat, waves, qrs.end, 1, T_WAVE, qrs.height);
  return {
    ...(p?.foot !== undefined && { pOnset: msAt(p.foot) }),
    qrsOnset: msAt(qrs.onset),
    qrsEnd: msAt(qrs.end),
    ...(t && { tPeak: msAt(t.peak) }),
    ...(t?.foot !== undefined && { tEnd: msAt(t.foot) }),
  };
}

function findQrs(beat: AverageBeat): { onset: number; end: number; height: number } | undefined {
  const count = (ms: number): number => samplesIn(beat, ms);
  const mark = count(-beat.startMs);
  const slopes = slopesOf(beat.samples).map(Math.abs);
  const steepest = indexOfMax(slopes, mark - count(QRS_SEARCH_MS), mark + count(QRS_SEARCH_MS));
  const threshold = Math.max(QRS_SLOPE_SHARE * slopes[steepest], 3 * noiseAfter(beat, slopesOf));
  const [onset, end] = [-1, 1].map((step) => {
    let last = steepest;
    for (let i = steepest; Math.abs(i - last) <= count(QUIET_MS); i += step) if (slopes[i] > threshold) last = i;
    return Math.abs(last - steepest) > count(LONGEST_HALF_QRS_MS) ? NaN : last + step;
  });
  if (!(onset >= 0 && end < slopes.length)) return undefined;
  const qrs = beat.samples.subarray(onset, end + 1);
  const height = Math.max(...qrs) - Math.min(...qrs);
  return height > QRS_OVER_NOISE * noiseAfter(beat) ? { onset, end, height } : undefined;
}

/** The tallest wave on one side of the QRS. Its foot lies on the side away from the QRS. */
function findWave(
  beat: AverageBeat,
  waves: Float64Array,
  edge: number,
  step: -1 | 1,
  { nearestMs, furthestMs, smoothMs }: typeof P_WAVE,
  qrsHeight: number,
): { peak: number; foot?: number } | undefined {
  const reach = samplesIn(beat, smoothMs);
  const smooth = movingMean(waves, reach);
  const margin = step > 0 ? Math.round(0.2 * (waves.length - edge)) : 2 * reach;
  const heights = smooth.map((value, i) => {
    const distance = step * (i - edge);
    const isSought = distance >= samplesIn(beat, nearestMs) && distance <= samplesIn(beat, furthestMs);
    const isTop = [i - 1, i + 1].every((beside) => Math.abs(value) >= Math.abs(smooth[beside]));
    return isSought && isTop && smooth[i + step * margin] !== undefined ? Math.abs(value) : 0;
  });
  const peak = indexOfMax(heights);
  const noise = noiseAfter(beat, (samples) => movingMean(samples, reach));
  const least = Math.max(WAVE_OVER_NOISE * noise, LEAST_WAVE_SHARE * qrsHeight);
  if (heights[peak] <= least) return undefined;

  // A wave of two phases ends with its outer one.
  const otherPhase = heights.map((height, i) => {
    const beyond = step * (i - peak);
    return beyond > 0 && beyond <= PHASES_APART * reach && smooth[i] * smooth[peak] < 0 ? height : 0;
  });
  const other = indexOfMax(otherPhase);
  const outer = otherPhase[other] > Math.max(least / 2, 0.4 * heights[peak]) ? other : peak;
  return { peak, foot: footOf(smooth, outer, step, reach) };
}

/** Where the tangent to a wave's flank meets the level; undefined if the beat ends first. */
function footOf(smooth: Float64Array, peak: number, step: -1 | 1, reach: number): number | undefined {
  const side = Math.sign(smooth[peak]);
  const falls = slopesOf(movingMean(smooth, reach >> 1)).map((slope) => -side * step * slope);
  let [steepest, i] = [peak, peak];
  for (; smooth[i] / smooth[peak] > 0.3; i += step) if (falls[i] > falls[steepest]) steepest = i;
  const foot = steepest + (step * side * smooth[steepest]) / falls[steepest];
  return smooth[i] !== undefined && falls[steepest] > 0 && foot >= 0 && foot <= smooth.length - 1 ? foot : undefined;
}

/** How much of the average's noise a filter lets through. */
function noiseAfter({ noises }: AverageBeat, filter = (samples: Float64Array) => samples): number {
  return rootMeanSquare(noises.map((noise) => rootMeanSquare(filter(noise))));
}

function samplesIn({ rate }: AverageBeat, ms: number): number {
  return Math.round((ms * rate) / 1000);
}

function slopesOf(samples: Float64Array): Float64Array {
  return samples.map((value, i) => ((samples[i + 1] ?? value) - (samples[i - 1] ?? value)) / 2);
}

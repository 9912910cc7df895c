import { clamp } from '../signal/statistics.ts';
import { indexOfMax, movingMean } from '../signal/vectors.ts';
import { TRACE_RATE } from './rateTrace.ts';

/** The NICHD 2008 convention: a baseline is read over 10 minutes, of which 2 must lie on it. */
const WINDOW = 600 * TRACE_RATE;
const LEAST_ON_BASELINE = 120 * TRACE_RATE;
/** Rates this close to a level count as lying on it. It is short of the 15 bpm that make an event. */
const ON_BASELINE_BPM = 10;
const KNOT = 30 * TRACE_RATE;
const HIGHEST_BPM = 400;

/** The level around which the rate settles, at each tick of the trace; NaN where it cannot be told. */
export function baselineTrace(steady: Float64Array): Float64Array {
  const levels = Array.from({ length: Math.ceil(steady.length / KNOT) + 1 }, (_, k) => {
    const start = clamp(k * KNOT - WINDOW / 2, 0, Math.max(0, steady.length - WINDOW));
    return settledLevel(steady.subarray(start, start + WINDOW));
  });
  return steady.map((_, tick) => {
    const k = Math.floor(tick / KNOT);
    return levels[k] + (tick / KNOT - k) * (levels[k + 1] - levels[k]);
  });
}

/** Starts at the commonest rate, which events do not pull as they would a mean, then centres on the rates near it. */
function settledLevel(ratesBpm: Float64Array): number {
  const [counts, sums] = [new Float64Array(HIGHEST_BPM), new Float64Array(HIGHEST_BPM)];
  for (const bpm of ratesBpm) {
    if (!(bpm < HIGHEST_BPM)) continue;
    counts[Math.floor(bpm)]++;
    sums[Math.floor(bpm)] += bpm;
  }
  let level = indexOfMax(movingMean(movingMean(counts, 4), 4));
  let count = 0;
  for (let round = 0; round < 3; round++) {
    let total = (count = 0);
    for (let bin = Math.round(level) - ON_BASELINE_BPM; bin < Math.round(level) + ON_BASELINE_BPM; bin++) {
      count += counts[bin] ?? 0;
      total += sums[bin] ?? 0;
    }
    level = total / count;
  }
  return count >= LEAST_ON_BASELINE ? level : NaN;
}

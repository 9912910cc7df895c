import type { Beats } from '../beats/beats.ts';
import { finiteOrNull, mean, rootMeanSquare, sampleDeviation } from '../signal/statistics.ts';

/** A spread taken from fewer values is uncertain by more than a quarter of itself. */
export const FEWEST_FOR_SPREAD = 10;
/** Malik's rule for an interval that sinus rhythm does not explain. */
export const JUMP_SHARE = 0.2;
/** Without the allowance, rounding would count some differences of exactly 50 ms. */
const NN50_MS = 50 + 1e-6;

/** The time-domain measures of Shaffer and Ginsberg (2017). Each is null where it lacks data. */
export interface Variability {
  readonly intervalCount: number;
  /** Intervals far from the one before: ectopic, missed or extra beats. They are not left out of any measure. */
  readonly jumpCount: number | null;
  readonly meanRrMs: number | null;
  readonly meanHeartRateBpm: number | null;
  readonly sdHeartRateBpm: number | null;
  readonly sdnnMs: number | null;
  readonly rmssdMs: number | null;
  readonly sdnnOverRmssd: number | null;
  readonly pnn50Percent: number | null;
  readonly sd1Ms: number | null;
  readonly sd2Ms: number | null;
}

/** Two intervals that share a beat: a point of the Poincaré plot. */
export interface IntervalPair {
  readonly firstMs: number;
  readonly secondMs: number;
  /** The time of the shared beat. */
  readonly timeS: number;
}

/** `intervalsS` is NaN at each break, as `intervalsBeforeS` gives it. */
export function intervalPairs({ samples, rate }: Beats, intervalsS: Float64Array): IntervalPair[] {
  const pairs: IntervalPair[] = [];
  for (let beat = 0; beat + 1 < intervalsS.length; beat++) {
    const [firstMs, secondMs] = [1000 * intervalsS[beat], 1000 * intervalsS[beat + 1]];
    if (firstMs > 0 && secondMs > 0) pairs.push({ firstMs, secondMs, timeS: samples[beat] / rate });
  }
  return pairs;
}

export function measureVariability(beats: Beats, intervalsS: Float64Array): Variability {
  const rrMs = intervalsS.filter((intervalS) => intervalS > 0).map((intervalS) => 1000 * intervalS);
  const ratesBpm = rrMs.map((ms) => 60_000 / ms);
  const pairs = intervalPairs(beats, intervalsS);
  const differencesMs = pairs.map(({ firstMs, secondMs }) => secondMs - firstMs);
  const sumsMs = pairs.map(({ firstMs, secondMs }) => secondMs + firstMs);
  const ofIntervals = (value: number): number | null => (rrMs.length < FEWEST_FOR_SPREAD ? null : finiteOrNull(value));
  const ofPairs = (value: number): number | null => (pairs.length < FEWEST_FOR_SPREAD ? null : finiteOrNull(value));
  const [sdnnMs, rmssdMs] = [sampleDeviation(rrMs), rootMeanSquare(differencesMs)];
  const nn50 = differencesMs.filter((ms) => Math.abs(ms) > NN50_MS).length;
  return {
    intervalCount: rrMs.length,
    jumpCount: ofPairs(pairs.filter(({ firstMs, secondMs }) => Math.abs(secondMs / firstMs - 1) > JUMP_SHARE).length),
    meanRrMs: finiteOrNull(mean(rrMs)),
    meanHeartRateBpm: finiteOrNull(mean(ratesBpm)),
    sdHeartRateBpm: ofIntervals(sampleDeviation(ratesBpm)),
    sdnnMs: ofIntervals(sdnnMs),
    rmssdMs: ofPairs(rmssdMs),
    sdnnOverRmssd: ofPairs(sdnnMs / rmssdMs),
    // In an unbroken train this divides by the number of intervals, and breaks do not dilute it.
    pnn50Percent: ofPairs((100 * nn50) / (pairs.length + 1)),
    sd1Ms: ofPairs(sampleDeviation(differencesMs) / Math.SQRT2),
    sd2Ms: ofPairs(sampleDeviation(sumsMs) / Math.SQRT2),
  };
}

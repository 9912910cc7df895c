import { mean, sampleDeviation } from '../signal/statistics.ts';

/** 95% of a normal distribution lies within this many deviations of its mean. */
const LIMIT_DEVIATIONS = 1.96;

export interface BlandAltman {
  /** The points of the plot: each pair's mean, and its test value less its reference value. */
  readonly means: readonly number[];
  readonly differences: readonly number[];
  readonly bias: number;
  readonly deviation: number;
  /** The 95% limits of agreement. */
  readonly limits: readonly [low: number, high: number];
  readonly withinLimitsPercent: number;
}

/** The agreement of paired measurements. A pair with a missing value is left out; fewer than two pairs give null. */
export function blandAltman(reference: readonly number[], test: readonly number[]): BlandAltman | null {
  const pairs = reference.map((value, i) => [value, test[i]]).filter((pair) => pair.every(Number.isFinite));
  if (pairs.length < 2) return null;
  const differences = pairs.map(([truth, measured]) => measured - truth);
  const [bias, deviation] = [mean(differences), sampleDeviation(differences)];
  const reach = LIMIT_DEVIATIONS * deviation;
  const within = differences.filter((difference) => deviation === 0 || Math.abs(difference - bias) <= reach);
  return {
    means: pairs.map(mean),
    differences,
    bias,
    deviation,
    limits: [bias - reach, bias + reach],
    withinLimitsPercent: (100 * within.length) / pairs.length,
  };
}

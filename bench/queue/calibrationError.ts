import type { Beats } from '../../src/core/beats/beats.ts';
import { matchBeats } from '../../src/core/scoring/matchBeats.ts';
import { sum } from '../../src/core/signal/statistics.ts';

const BINS = 10;

/** Over ten equal bins of confidence: how far the share of true beats is from the mean confidence, weighted by count. */
export function calibrationError(runs: readonly { readonly reference: Beats; readonly fetal: Beats }[]): number {
  const excess = new Float64Array(BINS);
  for (const { reference, fetal } of runs) {
    const extra = new Set(matchBeats(reference, fetal).extra);
    fetal.confidence.forEach((confidence, i) => {
      excess[Math.min(BINS - 1, Math.floor(confidence * BINS))] += confidence - Number(!extra.has(i));
    });
  }
  return sum(excess.map(Math.abs)) / sum(runs.map(({ fetal }) => fetal.samples.length));
}

import type { Beats } from '../../src/core/beats/beats.ts';
import type { DoubtfulStretch } from '../../src/core/beats/doubtfulStretch.ts';
import { MATCH_TOLERANCE_S, matchBeats } from '../../src/core/scoring/matchBeats.ts';
import { sum } from '../../src/core/signal/statistics.ts';

export interface Coverage {
  readonly errors: number;
  readonly queuedErrors: number;
  readonly queuedS: number;
  readonly durationS: number;
}

/** The part of a record for which its reference speaks: from the first beat to the last. */
export function referenceSpanS({ samples, rate }: Beats): [startS: number, endS: number] {
  return [samples[0] / rate - MATCH_TOLERANCE_S, samples[samples.length - 1] / rate + MATCH_TOLERANCE_S];
}

export function isQueued(stretches: readonly DoubtfulStretch[], timeS: number): boolean {
  return stretches.some(({ startS, endS }) => startS <= timeS && timeS <= endS);
}

/** The times of the missed and the false beats within the reference's span. */
export function errorTimesS(reference: Beats, beats: Beats): number[] {
  const [startS, endS] = referenceSpanS(reference);
  const { missed, extra } = matchBeats(reference, beats);
  return [
    ...missed.map((i) => reference.samples[i] / reference.rate),
    ...extra.map((i) => beats.samples[i] / beats.rate),
  ].filter((timeS) => timeS >= startS && timeS <= endS);
}

export function coverage(reference: Beats, beats: Beats, stretches: readonly DoubtfulStretch[]): Coverage {
  const [fromS, toS] = referenceSpanS(reference);
  const errorsS = errorTimesS(reference, beats);
  return {
    errors: errorsS.length,
    queuedErrors: errorsS.filter((timeS) => isQueued(stretches, timeS)).length,
    queuedS: sum(stretches.map(({ startS, endS }) => Math.max(0, Math.min(toS, endS) - Math.max(fromS, startS)))),
    durationS: toS - fromS,
  };
}

export function totalCoverage(runs: readonly Coverage[]): Coverage {
  const total = (key: keyof Coverage): number => sum(runs.map((run) => run[key]));
  return {
    errors: total('errors'),
    queuedErrors: total('queuedErrors'),
    queuedS: total('queuedS'),
    durationS: total('durationS'),
  };
}

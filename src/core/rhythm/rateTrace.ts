import type { Beats } from '../beats/beats.ts';
import { selectInPlace } from '../signal/statistics.ts';

/** Cardiotocographs store the heart rate four times a second. */
export const TRACE_RATE = 4;
/** A median over 3.25 s outvotes one missed, extra or ectopic beat, and leaves a step where it is. */
const STEADY_REACH = 6;

/** At each tick, the rate in bpm of the interval that spans it; NaN where none does. */
export function rateTrace({ samples, rate }: Beats, intervalsS: Float64Array, durationS: number): Float64Array {
  const trace = new Float64Array(Math.ceil(durationS * TRACE_RATE)).fill(NaN);
  const tickOf = (index: number): number => Math.ceil((samples[index] * TRACE_RATE) / rate);
  for (let i = 1; i < samples.length; i++) trace.fill(60 / intervalsS[i], tickOf(i - 1), tickOf(i));
  return trace;
}

/** The trace without single odd beats. What was missing stays missing. */
export function steadyTrace(trace: Float64Array): Float64Array {
  const nearby = new Float64Array(2 * STEADY_REACH + 1);
  return trace.map((bpm, tick) => {
    if (Number.isNaN(bpm)) return NaN;
    let count = 0;
    for (let i = tick - STEADY_REACH; i <= tick + STEADY_REACH; i++) if (trace[i] > 0) nearby[count++] = trace[i];
    return selectInPlace(nearby.subarray(0, count), count >> 1);
  });
}

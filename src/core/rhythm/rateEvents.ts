import { TRACE_RATE } from './rateTrace.ts';

/** The FIGO 2015 convention: an event reaches 15 bpm from the baseline, and lasts 15 s. */
const LEAST_CHANGE_BPM = 15;
const LEAST_DURATION_S = 15;
/** Ordinary variability keeps the rate off the line itself, so an event is timed from leaving this band around it. */
const BASELINE_BAND_BPM = 5;
/** A beat or two without a rate do not split an event in two. */
const LONGEST_BREAK_S = 5;

export interface RateEvent {
  readonly kind: 'acceleration' | 'deceleration';
  readonly startS: number;
  readonly endS: number;
  readonly peakS: number;
  /** From the baseline at the peak: negative for a deceleration. */
  readonly changeBpm: number;
}

/** In order of time. Only time with a measured rate counts toward an event's 15 s. */
export function findRateEvents(steady: Float64Array, baseline: Float64Array): RateEvent[] {
  const changes = steady.map((bpm, tick) => bpm - baseline[tick]);
  const events: RateEvent[] = [];
  for (let start = 0; start < changes.length; start++) {
    if (!(Math.abs(changes[start]) > BASELINE_BAND_BPM)) continue;
    const { last, peak, measured } = followExcursion(changes, start);
    if (measured >= LEAST_DURATION_S * TRACE_RATE && Math.abs(changes[peak]) >= LEAST_CHANGE_BPM) {
      events.push({
        kind: changes[peak] > 0 ? 'acceleration' : 'deceleration',
        startS: start / TRACE_RATE,
        endS: (last + 1) / TRACE_RATE,
        peakS: peak / TRACE_RATE,
        changeBpm: changes[peak],
      });
    }
    start = last;
  }
  return events;
}

function followExcursion(changes: Float64Array, start: number): { last: number; peak: number; measured: number } {
  const side = Math.sign(changes[start]);
  let [last, peak, measured] = [start, start, 0];
  for (let tick = start; tick < changes.length && tick - last <= LONGEST_BREAK_S * TRACE_RATE; tick++) {
    if (Number.isNaN(changes[tick])) continue;
    if (side * changes[tick] <= BASELINE_BAND_BPM) break;
    if (side * changes[tick] > side * changes[peak]) peak = tick;
    last = tick;
    measured++;
  }
  return { last, peak, measured };
}

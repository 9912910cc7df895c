import type { Beats } from '../beats/beats.ts';
import type { Band } from '../signal/biquad.ts';
import { type Spectrum, welch } from '../signal/spectrum.ts';
import { addScaled, scaled } from '../signal/vectors.ts';
import { TRACE_RATE } from './rateTrace.ts';

/** Two periods of the slowest rhythm in the bands. */
export const SPECTRUM_WINDOW_S = 64;
const WINDOW = SPECTRUM_WINDOW_S * TRACE_RATE;

/** The fetal bands of Signorini and others (2003). They lie higher than an adult's, since a fetus breathes faster. */
export const FETAL_BANDS_HZ = {
  LF: [0.03, 0.15],
  MF: [0.15, 0.5],
  HF: [0.5, 1],
} as const satisfies Record<string, Band>;

/** The spectrum of the RR intervals in ms²/Hz, from the unbroken runs alone. Null if none fills a window. */
export function intervalSpectrum({ samples, rate }: Beats, intervalsS: Float64Array): Spectrum | null {
  const total = new Float64Array(WINDOW / 2 + 1);
  let windowCount = 0;
  for (let first = 0, end = 0; end <= samples.length; end++) {
    if (intervalsS[end] > 0) continue;
    const timesS = samples.subarray(first, end).map((sample) => sample / rate);
    const evenMs = scaled(evenlySampled(timesS, intervalsS.subarray(first, end)), 1000);
    first = end + 1;
    if (evenMs.length < WINDOW) continue;
    const windows = Math.floor((2 * evenMs.length) / WINDOW) - 1;
    addScaled(total, welch(evenMs, TRACE_RATE, WINDOW).density, windows);
    windowCount += windows;
  }
  return windowCount > 0 ? { stepHz: 1 / SPECTRUM_WINDOW_S, density: scaled(total, 1 / windowCount) } : null;
}

/** By the polynomial through the twelve nearest beats: straight lines would lose half the power at 0.75 Hz. */
function evenlySampled(timesS: Float64Array, values: Float64Array): Float64Array {
  if (timesS.length < 2) return new Float64Array(0);
  let after = 1;
  return new Float64Array(Math.floor((timesS[timesS.length - 1] - timesS[0]) * TRACE_RATE)).map((_, tick) => {
    const timeS = timesS[0] + tick / TRACE_RATE;
    while (timesS[after] < timeS) after++;
    const reach = evenReach(timesS, after);
    let value = 0;
    for (let j = after - reach; j < after + reach; j++) {
      let weight = 1;
      for (let k = after - reach; k < after + reach; k++) {
        if (k !== j) weight *= (timeS - timesS[k]) / (timesS[j] - timesS[k]);
      }
      value += weight * values[j];
    }
    return value;
  });
}

/** How many beats on each side to use. A polynomial through very uneven beats would swing far beyond them. */
function evenReach(timesS: Float64Array, after: number): number {
  const isLike = (index: number): boolean =>
    Math.abs((timesS[index] - timesS[index - 1]) / (timesS[after] - timesS[after - 1]) - 1) < 0.2;
  let reach = 1;
  while (reach < 6 && isLike(after - reach) && isLike(after + reach)) reach++;
  return reach;
}

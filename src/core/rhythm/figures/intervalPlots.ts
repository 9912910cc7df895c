/** What the Poincaré and spectrum plots show, on the screen and in the report alike. */
import type { Spectrum } from '../../signal/spectrum.ts';
import { FETAL_BANDS_HZ } from '../intervalSpectrum.ts';
import type { IntervalPair } from '../variability.ts';

export const POINCARE_TITLES = { x: 'RR (ms)', y: 'Next RR (ms)' };
export const SPECTRUM_TITLES = { x: 'Frequency (Hz)', y: 'Power (dB re 1 ms²/Hz)' };

const CELLS_A_SIDE = 200;
/** Below what a timing error of a millisecond would add. */
const FLOOR_DB = -20;

/** One pair for each cell of a fine grid, which bounds a day's points and drops no outlier. Both axes share the range. */
export function poincarePoints(pairs: readonly IntervalPair[]): { points: IntervalPair[]; rangeMs: [number, number] } {
  let [low, high] = [Infinity, -Infinity];
  for (const { firstMs, secondMs } of pairs) {
    low = Math.min(low, firstMs, secondMs);
    high = Math.max(high, firstMs, secondMs);
  }
  const marginMs = 10 + 0.04 * (high - low);
  const cellOf = (ms: number): number => Math.floor(((ms - low) / (high - low + marginMs)) * CELLS_A_SIDE);
  const cells = new Map(pairs.map((pair) => [cellOf(pair.firstMs) * CELLS_A_SIDE + cellOf(pair.secondMs), pair]));
  return { points: [...cells.values()], rangeMs: [low - marginMs, high + marginMs] };
}

export function spectrumPoints({ stepHz, density }: Spectrum): { hz: number[]; db: number[] } {
  const shown = Array.from(density.subarray(1, 1 + Math.round(FETAL_BANDS_HZ.HF[1] / stepHz)));
  return {
    hz: shown.map((_, k) => (k + 1) * stepHz),
    db: shown.map((value) => Math.max(FLOOR_DB, 10 * Math.log10(value))),
  };
}

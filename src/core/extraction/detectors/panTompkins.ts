import type { Band } from '../../signal/biquad.ts';
import { bandPass } from '../../signal/zeroPhase.ts';
import { WORK_RATE } from '../cleanChannels.ts';
import { onRPeaks } from './onRPeaks.ts';

// The band and the spacing are those of Tanasković and Miljković (2023). They choose the derivative's order and the
// window for each record, by its reference; here both are fixed.
const QRS_BAND_HZ: Band = [20, 50];
const ORDER = 0.8;
const INTEGRATION_S = 0.028;
const SPACING_S = 0.325;
/** That spacing would halve a rate above 185 bpm, so peaks of like height may come as close as 285 bpm allows. */
const REFRACTORY_S = 0.21;
const LIKE_HEIGHT = 0.6;
/** The threshold is the mean energy within this time, so that an artefact hides no beats far from it. */
const THRESHOLD_REACH_S = 1;

/**
 * The fetal Pan-Tompkins detector: band-pass, fractional derivative, square, moving mean, and the tallest peaks above
 * the mean. It takes a finite waveform at `WORK_RATE`, and gives seconds.
 */
export function panTompkins(samples: Float64Array): number[] {
  const band = bandPass(samples, QRS_BAND_HZ, WORK_RATE);
  const { peaks, heights } = energyPeaks(runningEnergy(band));
  return onRPeaks(band, spaceOut(peaks, heights));
}

/** The tops of the energy's moving mean that lie above the threshold. */
function energyPeaks(totals: Float64Array): { peaks: number[]; heights: number[] } {
  const reach = Math.round((INTEGRATION_S * WORK_RATE) / 2);
  const peaks: number[] = [];
  const heights: number[] = [];
  for (let i = reach, before = Infinity, here = totals[2 * reach + 1]; i + reach + 2 < totals.length; i++) {
    const after = totals[i + reach + 2] - totals[i - reach + 1];
    if (
      here > before &&
      here >= after &&
      here > (2 * reach + 1) * meanAround(totals, i, THRESHOLD_REACH_S * WORK_RATE)
    ) {
      // Of the ripples on one complex, only the tallest is worth sorting.
      const isRipple = peaks.length > 0 && i - peaks[peaks.length - 1] <= 2 * reach;
      if (!isRipple || here > heights[peaks.length - 1]) {
        const place = peaks.length - (isRipple ? 1 : 0);
        peaks[place] = i;
        heights[place] = here;
      }
    }
    before = here;
    here = after;
  }
  return { peaks, heights };
}

/** The running sum of the squared Grünwald-Letnikov derivative. Samples more than five back weigh under 1 % each. */
function runningEnergy(band: Float64Array): Float64Array {
  const w1 = -ORDER;
  const w2 = (w1 * (1 - ORDER)) / 2;
  const w3 = (w2 * (2 - ORDER)) / 3;
  const w4 = (w3 * (3 - ORDER)) / 4;
  const w5 = (w4 * (4 - ORDER)) / 5;
  const totals = new Float64Array(band.length + 1);
  for (let i = 5, total = 0; i < band.length; i++) {
    const slope =
      band[i] + w1 * band[i - 1] + w2 * band[i - 2] + w3 * band[i - 3] + w4 * band[i - 4] + w5 * band[i - 5];
    totals[i + 1] = total += slope * slope;
  }
  return totals;
}

function meanAround(totals: Float64Array, at: number, reach: number): number {
  const from = Math.max(0, at - reach);
  const to = Math.min(totals.length - 1, at + reach + 1);
  return (totals[to] - totals[from]) / (to - from);
}

/** From the tallest down, each peak that is left removes the lesser ones near it. */
function spaceOut(peaks: readonly number[], heights: readonly number[]): number[] {
  const removed = new Uint8Array(peaks.length);
  const byHeight = peaks.map((_, k) => k).sort((a, b) => heights[b] - heights[a]);
  for (const k of byHeight) {
    if (removed[k]) continue;
    for (let side = -1; side <= 1; side += 2) {
      for (let j = k + side; j >= 0 && j < peaks.length; j += side) {
        const apartS = Math.abs(peaks[j] - peaks[k]) / WORK_RATE;
        if (apartS >= SPACING_S) break;
        if (apartS < REFRACTORY_S || heights[j] < LIKE_HEIGHT * heights[k]) removed[j] = 1;
      }
    }
  }
  return peaks.filter((_, k) => !removed[k]);
}

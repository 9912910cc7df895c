import type { Band } from '../../signal/biquad.ts';
import { addCorrelation, movingMean } from '../../signal/vectors.ts';
import { bandPass } from '../../signal/zeroPhase.ts';
import { WORK_RATE } from '../cleanChannels.ts';
import { onRPeaks } from './onRPeaks.ts';

// The band and the spacing are those of Tanasković and Miljković (2023). They choose the derivative's order and the
// window for each record, by its reference; here both are fixed.
const QRS_BAND_HZ: Band = [20, 50];
const DERIVATIVE = fractionalDerivative(0.8, 13);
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
  const squares = addCorrelation(new Float64Array(band.length), band, DERIVATIVE);
  for (let i = 0; i < squares.length; i++) squares[i] *= squares[i];
  const energy = movingMean(squares, Math.round((INTEGRATION_S * WORK_RATE) / 2));
  const threshold = movingMean(squares, THRESHOLD_REACH_S * WORK_RATE);
  const peaks: number[] = [];
  for (let i = 1; i + 1 < energy.length; i++)
    if (energy[i] > threshold[i] && energy[i] > energy[i - 1] && energy[i] >= energy[i + 1]) peaks.push(i);
  return onRPeaks(band, spaceOut(peaks, energy));
}

/** The Grünwald-Letnikov weights of the present sample and those before it, as a centred shape to correlate with. */
function fractionalDerivative(order: number, terms: number): Float64Array {
  const shape = new Float64Array(2 * terms - 1);
  for (let k = 0, weight = 1; k < terms; k++, weight *= 1 - (order + 1) / k) shape[terms - 1 - k] = weight;
  return shape;
}

/** From the tallest down, each peak that is left removes the lesser ones near it. */
function spaceOut(peaks: readonly number[], energy: Float64Array): number[] {
  const removed = new Uint8Array(peaks.length);
  const byHeight = peaks.map((_, k) => k).sort((a, b) => energy[peaks[b]] - energy[peaks[a]]);
  for (const k of byHeight) {
    if (removed[k]) continue;
    for (const side of [-1, 1]) {
      for (let j = k + side; Math.abs(peaks[j] - peaks[k]) < SPACING_S * WORK_RATE; j += side) {
        const isTooNear = Math.abs(peaks[j] - peaks[k]) < REFRACTORY_S * WORK_RATE;
        if (isTooNear || energy[peaks[j]] < LIKE_HEIGHT * energy[peaks[k]]) removed[j] = 1;
      }
    }
  }
  return peaks.filter((_, k) => !removed[k]);
}

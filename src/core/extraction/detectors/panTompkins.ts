import type { Band } from '../../signal/biquad.ts';
import { median } from '../../signal/statistics.ts';
import { indexOfMax, movingMean } from '../../signal/vectors.ts';
import { bandPass } from '../../signal/zeroPhase.ts';
import { WORK_RATE } from '../cleanChannels.ts';
import { onRPeaks } from './onRPeaks.ts';
import { usualPeak } from './usualPeak.ts';
const K = (globalThis as any).K ?? {};

/** The adult detector's 5 to 15 Hz and 150 ms, for a QRS that is less than half as wide. */
const QRS_BAND_HZ: Band = K.pb ?? [14, 40];
const INTEGRATION_S = K.pi ?? 0.05;
/** No fetal heart beats faster than 285 bpm. */
const REFRACTORY_S = 0.21;
/** The threshold lies this far from the level of the noise peaks to that of the QRS peaks. */
const THRESHOLD_SHARE = K.pt ?? 0.25;
/** After this many usual intervals with no beat, the stretch is searched again at half the threshold. */
const MISSED_INTERVALS = K.pm ?? 1.66;
/** A peak this early in the usual interval is a beat only if it is about as tall as the last one. */
const EARLY_INTERVALS = K.pe ?? 0.75;
const FIRST_INTERVAL_S = 0.43;
/** An artefact counts as a peak of at most this many times the QRS level, or it would hide the beats after it. */
const TALLEST_PEAK = 2;

/** Pan and Tompkins's detector, scaled to the fetus. It takes a finite waveform at `WORK_RATE`, and gives seconds. */
export function panTompkins(samples: Float64Array): number[] {
  const band = bandPass(samples, QRS_BAND_HZ, WORK_RATE);
  const energy = movingMean(squaredSlope(band), Math.round((INTEGRATION_S * WORK_RATE) / 2));
  return onRPeaks(band, classifyPeaks(energy, separatePeaks(energy)));
}

/** The five-point derivative, squared. */
function squaredSlope(band: Float64Array): Float64Array {
  const squares = new Float64Array(band.length);
  for (let i = 2; i + 2 < band.length; i++) {
    const slope = 2 * (band[i + 1] - band[i - 1]) + band[i + 2] - band[i - 2];
    squares[i] = slope * slope;
  }
  return squares;
}

/** The tops that are the highest within one integration window either side. */
function separatePeaks(energy: Float64Array): number[] {
  const reach = Math.round(INTEGRATION_S * WORK_RATE);
  const peaks: number[] = [];
  for (let i = 1; i + 1 < energy.length; i++) {
    if (energy[i] > energy[i - 1] && energy[i] >= energy[i + 1] && indexOfMax(energy, i - reach, i + reach + 1) === i)
      peaks.push(i);
  }
  return peaks;
}

/** Sorts the peaks into beats and noise, by a threshold between the running levels of the two. */
function classifyPeaks(energy: Float64Array, peaks: readonly number[]): number[] {
  const refractory = REFRACTORY_S * WORK_RATE;
  const beats: number[] = [];
  let qrsLevel = usualPeak(energy);
  let noiseLevel = 0;
  let interval = FIRST_INTERVAL_S * WORK_RATE;
  let passedOver: number[] = [];
  const threshold = (): number => noiseLevel + THRESHOLD_SHARE * (qrsLevel - noiseLevel);
  const accept = (peak: number, pull: number): void => {
    beats.push(peak);
    qrsLevel += pull * (Math.min(energy[peak], TALLEST_PEAK * qrsLevel || Infinity) - qrsLevel);
    passedOver = passedOver.filter((other) => other >= peak + refractory);
    const recent = beats.slice(-9);
    if (recent.length > 3) interval = median(recent.slice(1).map((beat, k) => beat - recent[k]));
  };

  for (const peak of peaks) {
    if (peak - (beats.at(-1) ?? 0) > MISSED_INTERVALS * interval) {
      const clear = passedOver.filter((other) => other <= peak - refractory);
      const tallest = clear[indexOfMax(clear.map((other) => energy[other]))];
      if (energy[tallest] > threshold() / 2) accept(tallest, 0.25);
      else {
        // The beats may have shrunk below even the lower threshold.
        qrsLevel += 0.125 * (noiseLevel - qrsLevel);
        passedOver = passedOver.slice(-8);
      }
    }
    const last = beats.at(-1) ?? -Infinity;
    const isEarly = peak - last < EARLY_INTERVALS * interval;
    if (peak - last < refractory) {
      const before = beats.at(-2) ?? -Infinity;
      const lastWasOnTime = K.ot !== 0 && Math.abs(last - before - interval) < 0.1 * interval;
      if (energy[peak] > energy[last] && !lastWasOnTime) beats[beats.length - 1] = peak;
    } else if (energy[peak] > threshold() && !(isEarly && energy[peak] < (K.ph ?? 0.7) * qrsLevel)) accept(peak, 0.125);
    else {
      noiseLevel += 0.125 * (Math.min(energy[peak], qrsLevel) - noiseLevel);
      passedOver.push(peak);
    }
  }
  return beats;
}

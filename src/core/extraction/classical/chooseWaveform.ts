import { hasNear } from '../../beats/beats.ts';
import { magnitudeQuantile, median, sum } from '../../signal/statistics.ts';
import { indexOfMax, scaled } from '../../signal/vectors.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';
import { polarity } from '../detectors/onRPeaks.ts';
import { panTompkins } from '../detectors/panTompkins.ts';

/** From one beat to the next, a fetal interval seldom changes by more than this. */
const STEADY_CHANGE_S = 0.015;
const MATERNAL_QRS_REACH_S = 0.05;
/** Waveforms that come this near to the steadiest one hold the same beats. */
const TIE_SHARE = 0.97;

/**
 * The waveform that is most like a fetal ECG, turned so that its R peaks point up. It is the one in which Pan-Tompkins
 * finds most beats in a steady rhythm apart from the mother's, so the choice is the same for every detector.
 */
export function chooseWaveform(waveforms: readonly CleanChannel[], maternalS: readonly number[]): CleanChannel {
  const trains = waveforms.map(({ samples }) => panTompkins(samples));
  const steadiness = trains.map((beatsS) => steadyBeats(beatsS, maternalS));
  const peaks = trains.map((beatsS) => beatsS.map((timeS) => Math.round(timeS * WORK_RATE)));
  const least = TIE_SHARE * Math.max(...steadiness);
  const best = indexOfMax(
    waveforms.map(({ samples }, w) => (steadiness[w] >= least ? clarity(samples, peaks[w]) : -1)),
  );
  const { samples, missing } = waveforms[best];
  return { samples: scaled(samples, polarity(samples, peaks[best])), missing };
}

/** A soft count of the beats that come when the two before them foretell, and not with one of the mother's. */
function steadyBeats(beatsS: readonly number[], maternalS: readonly number[]): number {
  const hers = beatsS.map((timeS) => hasNear(maternalS, timeS, MATERNAL_QRS_REACH_S));
  return sum(
    beatsS.slice(2).map((timeS, k) => {
      if (hers[k + 1] && (hers[k] || hers[k + 2])) return 0;
      return Math.exp(-(((timeS - 2 * beatsS[k + 1] + beatsS[k]) / STEADY_CHANGE_S) ** 2));
    }),
  );
}

/** How far the peaks stand out of the waveform. */
function clarity(samples: Float64Array, peaks: readonly number[]): number {
  return Math.abs(median(peaks.map((peak) => samples[peak] ?? 0))) / magnitudeQuantile(samples, 0.75) || 0;
}

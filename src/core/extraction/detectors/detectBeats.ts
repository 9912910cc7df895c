import { readAll, signalOf } from '../../recording/recording.ts';
import { bridgeGaps, findGaps } from '../../signal/gaps.ts';
import { resampled } from '../../signal/resample.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';
import type { SettingSpec } from '../method.ts';
import { engelseZeelenberg } from './engelseZeelenberg.ts';
import { panTompkins } from './panTompkins.ts';
import { trackWaveform } from './trackWaveform.ts';

const DETECTORS = {
  tracker: trackWaveform,
  'pan-tompkins': ({ samples }: CleanChannel): number[] => panTompkins(samples),
  'engelse-zeelenberg': ({ samples }: CleanChannel): number[] => engelseZeelenberg(samples),
};

export type Detector = keyof typeof DETECTORS;
export const DETECTOR_IDS = Object.keys(DETECTORS) as Detector[];

export const DETECTOR_SETTING: SettingSpec = {
  type: 'choice',
  default: 'tracker',
  choices: DETECTOR_IDS,
  description: 'What finds the beats in the fetal waveform.',
};

/** A shorter waveform leaves nothing to learn a threshold from. */
const SHORTEST_S = 1;
/** The rhythm can place one beat in a gap this short. In a longer one, beats would be made up. */
const LONGEST_BRIDGED_S = 0.3;

/**
 * The times, in seconds, of the fetal beats in one waveform of any rate, length and polarity. Missing samples are NaN.
 * Only `tracker` uses the mother's beats. A threshold detector marks noise too: `backedBeats` is the check for that.
 */
export function detectBeats(
  detector: Detector,
  waveform: Float64Array,
  rate: number,
  maternalS: readonly number[] = [],
): number[] {
  // A flat line has no beats, only the rounding noise of the filters.
  const varies = waveform.some((value, i) => Math.abs(value - waveform[i - 1]) > 0);
  if (!varies || waveform.length < SHORTEST_S * rate) return [];
  const atWorkRate = rate === WORK_RATE ? waveform : readAll(resampled(signalOf(waveform, rate), WORK_RATE));
  const gaps = findGaps(atWorkRate);
  const samples = gaps.length > 0 ? bridgeGaps(atWorkRate.slice(), gaps) : atWorkRate;
  const missing = new Uint8Array(samples.length);
  for (const [start, end] of gaps) missing.fill(1, start, end);
  const longGaps = gaps.filter(([start, end]) => end - start > LONGEST_BRIDGED_S * WORK_RATE);
  return DETECTORS[detector]({ samples, missing }, maternalS).filter(
    (timeS) => !longGaps.some(([start, end]) => timeS * WORK_RATE > start && timeS * WORK_RATE < end),
  );
}

import { type CleanChannel, cleanChannels, WORK_RATE } from '../../extraction/cleanChannels.ts';
import { readAll, signalOf } from '../../recording/recording.ts';
import { type Band, bandFilter, type Biquad, notch } from '../../signal/biquad.ts';
import { bridgeGaps } from '../../signal/gaps.ts';
import { mainsFilter } from '../../signal/mains.ts';
import { resampled } from '../../signal/resample.ts';
import { zeroPhaseInPlace } from '../../signal/zeroPhase.ts';

/** The band of a diagnostic ECG, for a filter that shifts no phase. Extraction's own, from 3 Hz, flattens the T wave. */
export const SHAPE_BAND_HZ: Band = [0.5, 150];
/** Extraction's wider notch rings on both sides of each QRS, which would survive averaging and pass for part of it. */
const NOTCH_WIDTH_HZ = 0.25;

/** One channel, filtered so that its waves keep their shape. Undefined if it is dead. */
export function wideBand(source: Float64Array, rate: number): CleanChannel | undefined {
  const missing = cleanChannels([source], rate).at(0)?.missing;
  if (!missing) return undefined;
  const samples = readAll(resampled(signalOf(bridgeGaps(source.slice()), rate), WORK_RATE));
  const hum = mainsFilter([samples], WORK_RATE).map(narrowed);
  return { samples: zeroPhaseInPlace(samples, [...bandFilter(SHAPE_BAND_HZ, WORK_RATE), ...hum]), missing };
}

function narrowed({ b0, b1 }: Biquad): Biquad {
  const hz = (Math.acos(-b1 / (2 * b0)) * WORK_RATE) / (2 * Math.PI);
  return notch(hz, WORK_RATE, hz / NOTCH_WIDTH_HZ);
}

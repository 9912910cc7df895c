import { WORK_RATE } from '../../../core/extraction/cleanChannels.ts';
import type { Band } from '../../../core/signal/biquad.ts';
import { selectInPlace } from '../../../core/signal/statistics.ts';

/** The paper's band for its recordings, section 2.1.1. */
export const UNET_BAND_HZ: Band = [1, 100];
export const DECIMATION = 2;
export const UNET_RATE = WORK_RATE / DECIMATION;
/** About 4 s: five of the mother's beats and nine of the fetus's. */
export const WINDOW_SAMPLES = 1024;

/** Most of a window lies outside every QRS, so this quantile of the slope is that of the noise. */
const QUIET_SHARE = 0.6;
/** No training window is as clean as a simulation without noise. */
const LARGEST_PEAK = 300;

/**
 * The unit in which a network sees a window: the size of its noise. The mother's QRS may be 2 or 100 times the fetus's,
 * so her size says little. It is 0 only for a window of zeros.
 */
export function windowUnit(window: Float32Array): number {
  const slopes = new Float64Array((window.length - 1) >> 1);
  let peak = 0;
  for (let i = 0; i < slopes.length; i++) {
    slopes[i] = Math.abs(window[2 * i + 2] - window[2 * i]);
    peak = Math.max(peak, Math.abs(window[2 * i]), Math.abs(window[2 * i + 1]));
  }
  return Math.max(selectInPlace(slopes, Math.floor(QUIET_SHARE * slopes.length)), peak / LARGEST_PEAK);
}

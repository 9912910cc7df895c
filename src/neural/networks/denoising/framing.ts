import { type Biquad, butterworth } from '../../../core/signal/biquad.ts';
import { mainsFilter } from '../../../core/signal/mains.ts';
import { magnitudeQuantile } from '../../../core/signal/statistics.ts';
import { zeroPhase } from '../../../core/signal/zeroPhase.ts';
import type { Windowing } from '../../inference/inWindows.ts';

/** How a denoiser sees a channel, in training and afterwards. */
export interface Framing extends Windowing {
  /** `SCENE_RATE`, or a whole fraction of it. */
  readonly rate: number;
}

/** Below the slowest heart rate. What is slower is baseline, which no window is long enough to judge. */
const BASELINE_HZ = 0.5;

export function baselineFilter(rate: number): Biquad[] {
  return butterworth('high', BASELINE_HZ, rate, 4);
}

/**
 * Notches for mains hum, if they calm the stretches between the beats. A harmonic of a very steady heart can pass for
 * hum, and a notch would then ring after every beat.
 */
export function humFilter(samples: Float64Array, rate: number): Biquad[] {
  const notches = mainsFilter([samples], rate);
  return notches.length > 0 && usualStep(zeroPhase(samples, notches)) < usualStep(samples) ? notches : [];
}

function usualStep(samples: Float64Array): number {
  const steps = samples.subarray(1).map((value, i) => value - samples[i]);
  return magnitudeQuantile(steps, 0.5);
}

import { principalComponents } from '../../../core/signal/components.ts';
import { magnitudeQuantile, rootMeanSquare } from '../../../core/signal/statistics.ts';
import { scaled } from '../../../core/signal/vectors.ts';
import { CHANNELS } from './window.ts';

/** A difference across 12 ms passes a fetal QRS, and little of the slow waves. */
const SLOPE_SAMPLES = 6;
/** Slopes are taken this far apart: enough to set a scale. */
const SLOPE_STRIDE = 7;
/** The noise is never taken for less than this share of the whole, so a channel that is mostly flat stays in range. */
const LEAST_NOISE_SHARE = 0.02;

/**
 * The two forms in which a generator is shown one to four filtered channels: as they are, and whitened. The weakest
 * principal components hold least of the mother, but a noisy electrode spoils them all.
 */
export function viewsOf(channels: readonly Float64Array[]): Float64Array[][] {
  const components = channels.length > 1 ? principalComponents(channels) : [];
  return [channels, components].filter((view) => view.length > 0).map(asInput);
}

/** Scales the channels, and repeats them until there are four. */
export function asInput(channels: readonly Float64Array[]): Float64Array[] {
  const levelled = channels.map(overNoise);
  return Array.from({ length: CHANNELS }, (_, c) => levelled[c % levelled.length]);
}

/** In units of the noise between the beats, a fetus has the same size however tall the mother's peaks are. */
function overNoise(samples: Float64Array): Float64Array {
  const slopes = new Float64Array(Math.max(0, Math.floor((samples.length - SLOPE_SAMPLES) / SLOPE_STRIDE)));
  for (let i = 0; i < slopes.length; i++) {
    slopes[i] = samples[i * SLOPE_STRIDE + SLOPE_SAMPLES] - samples[i * SLOPE_STRIDE];
  }
  const noise = Math.max(magnitudeQuantile(slopes, 0.5), LEAST_NOISE_SHARE * rootMeanSquare(samples));
  return scaled(samples, noise > 0 ? 1 / noise : 0);
}

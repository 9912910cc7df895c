import type { Signal } from '../recording/recording.ts';
import { LOWEST_ECG_RATE_HZ } from './displayed.ts';

/** How far a signal usually swings below (negative) and above its local mean. */
export interface Swing {
  readonly low: number;
  readonly high: number;
}

const WINDOWS = 9;
/** Long enough to hold two maternal beats. */
const WINDOW_S = 2.5;
/** Long enough to hold a few contractions, for a channel too slow to be an ECG. */
const SLOW_WINDOW_S = 1800;
/** Less than this is the rounding error of filtering a flat line. */
const SMALLEST_SWING = 1e-7;

/**
 * The median swing of a few windows spread over the signal, so that neither an artefact nor a dead stretch sets a
 * lane's gain, and a long recording takes no longer than a short one. A flat signal swings by 1.
 */
export function typicalSwing(signal: Signal): Swing {
  const windowS = signal.rate < LOWEST_ECG_RATE_HZ ? SLOW_WINDOW_S : WINDOW_S;
  const size = Math.min(signal.length, Math.ceil(windowS * signal.rate));
  const swings = Array.from({ length: WINDOWS }, (_, i) => {
    const start = Math.floor(((signal.length - size) * (i + 0.5)) / WINDOWS);
    return swingOf(signal.read(start, start + size));
  })
    .filter(({ low, high }) => high - low > SMALLEST_SWING)
    .sort((a, b) => a.high - a.low - (b.high - b.low));
  return swings[swings.length >> 1] ?? { low: -1, high: 1 };
}

function swingOf(samples: Float64Array): Swing {
  let [low, high, sum, count] = [Infinity, -Infinity, 0, 0];
  for (const value of samples) {
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
    sum += value;
    count++;
  }
  return { low: low - sum / count, high: high - sum / count };
}

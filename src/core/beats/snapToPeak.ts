import type { Signal } from '../recording/recording.ts';

/** A peak's height is taken from the mean over this far on each side: past the QRS complex, short of any wander. */
const BASELINE_REACH_S = 0.1;
/** A neighbour's mark may lie this far off its peak, if it was set on another channel. */
const NEIGHBOUR_REACH_S = 0.01;

/**
 * The time of the highest peak within `reachS` of `nearS`, or `nearS` if there is no peak. The peak points the way that
 * most of the neighbouring beats do, so that an R wave is not traded for a deeper S wave; with no neighbours, either way.
 */
export function snapToPeak(signal: Signal, nearS: number, reachS: number, neighboursS: readonly number[]): number {
  const votes = neighboursS.map((timeS) => Math.sign(highestPeak(signal, timeS, NEIGHBOUR_REACH_S, 0)?.height ?? 0));
  const polarity = Math.sign(votes.reduce((sum, vote) => sum + vote, 0));
  const peak = highestPeak(signal, nearS, reachS, polarity);
  return peak ? peak.sample / signal.rate : nearS;
}

function highestPeak(
  signal: Signal,
  nearS: number,
  reachS: number,
  polarity: number,
): { sample: number; height: number } | null {
  const centre = Math.round(nearS * signal.rate);
  const reach = Math.max(1, Math.round(reachS * signal.rate));
  const margin = reach + Math.ceil(BASELINE_REACH_S * signal.rate);
  const first = Math.max(0, centre - margin);
  if (first >= signal.length) return null;
  const samples = signal.read(first, Math.min(signal.length, centre + margin + 1));
  const present = samples.filter(Number.isFinite);
  const baseline = present.reduce((sum, value) => sum + value, 0) / present.length;
  let best: { sample: number; height: number } | null = null;
  for (let sample = centre - reach; sample <= centre + reach; sample++) {
    const i = sample - first;
    const height = samples[i] - baseline;
    const sign = polarity || Math.sign(height);
    const isPeak = sign * (samples[i] - samples[i - 1]) > 0 && sign * (samples[i] - samples[i + 1]) >= 0;
    if (isPeak && (!best || sign * height > (polarity || Math.sign(best.height)) * best.height)) {
      best = { sample, height };
    }
  }
  return best;
}

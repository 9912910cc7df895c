import type { Channel, Signal } from '../recording/recording.ts';
import { microvoltsPerUnit } from '../recording/units.ts';
import { type Band, bandFilter, notch } from '../signal/biquad.ts';
import { bridgeGaps, findGaps } from '../signal/gaps.ts';
import { zeroPhaseInPlace } from '../signal/zeroPhase.ts';

/** Takes out breathing and muscle noise, and leaves a fetal QRS complex its shape. */
export const DISPLAY_BAND_HZ: Band = [2, 100];
const MAINS_HZ = [50, 60];
/** The slowest part of the filter, a notch, rings down by e every 0.19 s: to a millionth within this margin. */
const MARGIN_S = 3;
/** Stored overviews are named by this, so it must change whenever the filter's output does. */
export const DISPLAY_FILTER = { bandHz: DISPLAY_BAND_HZ, mainsHz: MAINS_HZ, marginS: MARGIN_S };
/** A channel slower than this is no ECG (a contraction trace, say), and the band would erase it. */
export const LOWEST_ECG_RATE_HZ = 50;

export function canFilter({ role, rate }: Pick<Channel, 'role' | 'rate'>): boolean {
  return role !== 'other' && rate >= LOWEST_ECG_RATE_HZ;
}

export function displayUnit(unit: string): string {
  return microvoltsPerUnit(unit) === undefined ? unit : 'µV';
}

/** A channel as the strip shows it, in its `displayUnit`. Pieces that are read apart join without a seam. */
export function displayed(channel: Channel, filtered: boolean): Signal {
  const { rate, length } = channel;
  const scale = microvoltsPerUnit(channel.unit) ?? 1;
  const source = filtered && canFilter(channel) ? withDisplayFilter(channel) : channel;
  return {
    rate,
    length,
    read(start, end) {
      const samples = source.read(start, end);
      if (scale !== 1) for (let i = 0; i < samples.length; i++) samples[i] *= scale;
      return samples;
    },
  };
}

function withDisplayFilter(signal: Signal): Signal {
  const { rate, length } = signal;
  const notches = MAINS_HZ.filter((hz) => hz < rate / 2).map((hz) => notch(hz, rate));
  const filter = [...bandFilter(DISPLAY_BAND_HZ, rate), ...notches];
  const margin = Math.ceil(MARGIN_S * rate);
  return {
    rate,
    length,
    read(start, end) {
      const first = Math.max(0, start - margin);
      const samples = signal.read(first, Math.min(length, end + margin));
      const gaps = findGaps(samples);
      zeroPhaseInPlace(bridgeGaps(samples, gaps), filter);
      for (const [from, to] of gaps) samples.fill(NaN, from, to);
      return samples.slice(start - first, end - first);
    },
  };
}

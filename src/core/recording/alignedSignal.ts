import { resampled } from '../signal/resample.ts';
import { joinSignals } from './joinSignals.ts';
import type { Signal } from './recording.ts';

/**
 * The signal at the given rate and length, for formats that have one rate for all channels. A whole multiple of the
 * rate is averaged, as PhysioNet's tools do it; what lies past the signal's end is missing.
 */
export function alignedSignal(signal: Signal, rate: number, length: number): Signal {
  if (signal.rate === rate && signal.length === length) return signal;
  const factor = signal.rate / rate;
  const atRate = factor > 1 && Number.isInteger(factor) ? averaged(signal, factor) : resampled(signal, rate);
  return joinSignals([{ start: 0, length: atRate.length, read: (from, to) => atRate.read(from, to) }], rate, length);
}

function averaged(signal: Signal, factor: number): Signal {
  return {
    rate: signal.rate / factor,
    length: Math.floor(signal.length / factor),
    read(start, end) {
      const means = new Float64Array(end - start);
      signal
        .read(start * factor, end * factor)
        .forEach((value, i) => (means[Math.floor(i / factor)] += value / factor));
      return means;
    },
  };
}

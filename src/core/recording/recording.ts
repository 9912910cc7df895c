export const CHANNEL_ROLES = ['abdominal', 'thoracic', 'scalp', 'derived', 'other'] as const;
export type ChannelRole = (typeof CHANNEL_ROLES)[number];

/** Samples that are fetched on demand, so that memory does not grow with a recording's length. */
export interface Signal {
  /** Samples a second. */
  readonly rate: number;
  readonly length: number;
  /** A new array of the samples in `[start, end)`, which must lie within the signal. A missing sample is NaN. */
  read(start: number, end: number): Float64Array;
}

/** How a source stored its samples as integers: `integer = value * gain + baseline`. It keeps a copy exact. */
export interface Quantization {
  readonly gain: number;
  /** Whole in WFDB; an EDF range can make it fractional. */
  readonly baseline: number;
  readonly bits: number;
}

export interface Channel extends Signal {
  readonly label: string;
  /** The unit of the values that `read` returns: `V`, `mV`, `uV` or `nV` for a voltage, '' if unknown. */
  readonly unit: string;
  readonly role: ChannelRole;
  readonly quantization?: Quantization;
}

/** What every reader returns. A channel may have a rate of its own; all channels start at the same instant. */
export interface Recording {
  readonly name: string;
  /** The rate of the abdominal channels. Beats count samples at this rate. */
  readonly rate: number;
  readonly length: number;
  readonly channels: readonly Channel[];
  /** What was odd about the source but did not stop it from being read. */
  readonly warnings: readonly string[];
}

/** A signal over samples that are already in memory. */
export function signalOf(samples: Float64Array | Float32Array, rate: number): Signal {
  return { rate, length: samples.length, read: (start, end) => new Float64Array(samples.subarray(start, end)) };
}

export function readAll(signal: Signal): Float64Array {
  return signal.read(0, signal.length);
}

export function durationS(signal: Pick<Signal, 'rate' | 'length'>): number {
  return signal.length / signal.rate;
}

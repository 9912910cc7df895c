import type { Quantization } from '../../../core/recording/recording.ts';

/** A file stores a type's position in this list, so only add to it. */
const SAMPLE_TYPES = ['int16', 'int32', 'float32', 'float64'] as const;
export type SampleType = (typeof SAMPLE_TYPES)[number];

export const ARRAYS = { int16: Int16Array, int32: Int32Array, float32: Float32Array, float64: Float64Array };

/** `stored = value * gain + baseline`. */
export interface Encoding {
  readonly type: SampleType;
  readonly gain: number;
  readonly baseline: number;
  /** The stored number that stands for a missing sample. NaN for floats, and for integers with none missing. */
  readonly missing: number;
}

export interface SignalLayout extends Encoding {
  readonly rate: number;
  readonly length: number;
}

export const FLOAT32: Encoding = { type: 'float32', gain: 1, baseline: 0, missing: NaN };
const FLOAT64: Encoding = { ...FLOAT32, type: 'float64' };

/** The encodings to try, smallest first. The last holds any signal. */
export function encodingsFor(quantization: Quantization | undefined): Encoding[] {
  const { gain, baseline } = quantization ?? FLOAT32;
  return [
    { type: 'int16', gain, baseline, missing: -(2 ** 15) },
    // In EDF the lowest integer is a sample like any other.
    { type: 'int16', gain, baseline, missing: NaN },
    { type: 'int32', gain, baseline, missing: -(2 ** 31) },
    FLOAT32,
    FLOAT64,
  ];
}

const MAGIC = 'PINARD01';
const NUMBERS = ['rate', 'length', 'gain', 'baseline', 'missing'] as const;
const NUMBERS_OFFSET = 16;
export const HEADER_BYTES = 64;

export function encodeHeader(layout: SignalLayout): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write(MAGIC, 'latin1');
  header.writeUInt8(SAMPLE_TYPES.indexOf(layout.type), MAGIC.length);
  NUMBERS.forEach((name, i) => header.writeDoubleLE(layout[name], NUMBERS_OFFSET + 8 * i));
  return header;
}

/** Undefined if this is not the header of a signal file of that size. */
export function decodeHeader(header: Buffer, fileBytes: number): SignalLayout | undefined {
  const type: SampleType | undefined = SAMPLE_TYPES[header[MAGIC.length]];
  if (header.toString('latin1', 0, MAGIC.length) !== MAGIC || !type) return undefined;
  const [rate, length, gain, baseline, missing] = NUMBERS.map((_, i) => header.readDoubleLE(NUMBERS_OFFSET + 8 * i));
  if (fileBytes !== HEADER_BYTES + length * ARRAYS[type].BYTES_PER_ELEMENT) return undefined;
  return { type, rate, length, gain, baseline, missing };
}

/** Undefined unless `decodeSamples` would give back exactly these values. */
export function encodeSamples(values: Float64Array | Float32Array, encoding: Encoding): Uint8Array | undefined {
  const { type, gain, baseline, missing } = encoding;
  const stored = new ARRAYS[type](values.length);
  const isInteger = type.startsWith('int');
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) {
      if (isInteger && Number.isNaN(missing)) return undefined;
      stored[i] = missing;
    } else {
      stored[i] = isInteger ? Math.round(value * gain + baseline) : value;
      if (stored[i] === missing || (stored[i] - baseline) / gain !== value) return undefined;
    }
  }
  return new Uint8Array(stored.buffer);
}

export function decodeSamples(stored: ArrayLike<number>, { gain, baseline, missing }: Encoding): Float64Array {
  const values = new Float64Array(stored.length);
  for (let i = 0; i < values.length; i++) values[i] = stored[i] === missing ? NaN : (stored[i] - baseline) / gain;
  return values;
}

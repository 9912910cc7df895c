import { z } from 'zod';
import { type Shape, sizeOf } from '../shape.ts';

export interface Weight {
  readonly shape: Shape;
  readonly values: Float32Array;
}

export type Weights = ReadonlyMap<string, Weight>;

const NOTE_KEY = '__metadata__';
const LENGTH_BYTES = 8;
const { BYTES_PER_ELEMENT } = Float32Array;

const count = z.number().int().nonnegative();
const entrySchema = z.object({
  dtype: z.literal('F32'),
  shape: z.array(count),
  data_offsets: z.tuple([count, count]),
});

/** In the safetensors format, which PyTorch and NumPy users can read, and which can hold nothing but numbers and text. */
export function encodeWeights(weights: Weights, note?: string): Uint8Array {
  let end = 0;
  const entries = [...weights].map(([name, { shape, values }]) => [
    name,
    { dtype: 'F32', shape, data_offsets: [end, (end += values.byteLength)] },
  ]);
  const json = JSON.stringify(Object.fromEntries(note === undefined ? entries : [[NOTE_KEY, { note }], ...entries]));
  const header = Buffer.alloc(Math.ceil(Buffer.byteLength(json) / LENGTH_BYTES) * LENGTH_BYTES, ' ');
  header.write(json);
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeBigUInt64LE(BigInt(header.length));
  const data = [...weights.values()].map(
    ({ values }) => new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
  );
  return Buffer.concat([length, header, ...data]);
}

/** Undefined if the bytes are no whole file of float32 tensors. */
export function decodeWeights(bytes: Uint8Array): { weights: Weights; note?: string } | undefined {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  try {
    const start = LENGTH_BYTES + Number(file.readBigUInt64LE());
    const { [NOTE_KEY]: metadata, ...entries } = z
      .record(z.string(), z.unknown())
      .parse(JSON.parse(file.toString('utf8', LENGTH_BYTES, start)));
    const weights = new Map<string, Weight>();
    let size = start;
    for (const [name, entry] of Object.entries(entries)) {
      const { shape, data_offsets } = entrySchema.parse(entry);
      const [from, to] = data_offsets.map((offset) => start + offset);
      size += to - from;
      if (Math.max(to, size) > file.length || to - from !== sizeOf(shape) * BYTES_PER_ELEMENT) return undefined;
      weights.set(name, { shape, values: new Float32Array(new Uint8Array(file.subarray(from, to)).buffer) });
    }
    if (size !== file.length) return undefined;
    return { weights, note: z.object({ note: z.string() }).safeParse(metadata).data?.note };
  } catch {
    return undefined;
  }
}

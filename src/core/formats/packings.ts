import { viewOf } from './byteSource.ts';

export type Integers = Int16Array | Int32Array;

/** A way to store integers: each group of `groupBytes` bytes holds `groupSamples` of them. */
export interface Packing {
  readonly bits: number;
  readonly groupSamples: number;
  readonly groupBytes: number;
  unpack(bytes: Uint8Array): Integers;
}

export function packing(
  bits: number,
  [groupSamples, groupBytes]: readonly [number, number],
  unpackGroup: (bytes: Uint8Array, at: number, out: Int32Array, to: number) => void,
): Packing {
  // Each channel of an interleaved stretch asks for the same bytes in turn.
  const unpacked = new WeakMap<Uint8Array, Int32Array>();
  const unpack = (bytes: Uint8Array): Int32Array => {
    const out = unpacked.get(bytes) ?? new Int32Array(Math.ceil(bytes.length / groupBytes) * groupSamples);
    if (unpacked.has(bytes)) return out;
    for (let at = 0, to = 0; to < out.length; at += groupBytes, to += groupSamples) unpackGroup(bytes, at, out, to);
    unpacked.set(bytes, out);
    return out;
  };
  return { bits, groupSamples, groupBytes, unpack };
}

/** The low `bits` bits as a two's complement number. */
export function signed(value: number, bits: number): number {
  return (value << (32 - bits)) >> (32 - bits);
}

/** A view does for this one, since every machine that Electron runs on is little-endian. */
export const INT16_LITTLE: Packing = {
  bits: 16,
  groupSamples: 1,
  groupBytes: 2,
  unpack: (bytes) => new Int16Array(bytes.buffer, bytes.byteOffset, bytes.length >> 1),
};

export const INT32_LITTLE: Packing = {
  bits: 32,
  groupSamples: 1,
  groupBytes: 4,
  unpack: (bytes) => new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2),
};

export const INT16_BIG = packing(16, [1, 2], (b, at, out, to) => {
  out[to] = signed((b[at] << 8) | b[at + 1], 16);
});

export const INT24_LITTLE = packing(24, [1, 3], (b, at, out, to) => {
  out[to] = signed(b[at] | (b[at + 1] << 8) | (b[at + 2] << 16), 24);
});

export function bytesOf(integers: Integers): Uint8Array {
  return new Uint8Array(integers.buffer, integers.byteOffset, integers.byteLength);
}

export function bigEndianBytes(integers: Int16Array): Uint8Array {
  const bytes = new Uint8Array(integers.byteLength);
  const view = viewOf(bytes);
  for (let i = 0; i < integers.length; i++) view.setInt16(2 * i, integers[i]);
  return bytes;
}

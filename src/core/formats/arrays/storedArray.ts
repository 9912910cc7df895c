import type { ByteSource } from '../byteSource.ts';

/** An array of numbers in a file, not yet read. */
export interface StoredArray {
  /** A field of a structure is `structure.field`. */
  readonly name: string;
  /** The axis along which neighbours lie next to each other comes first. */
  readonly shape: readonly number[];
  /** Elements `[first, end)` in stored order. */
  read(first: number, end: number): ArrayLike<number>;
}

const ARRAY_TYPES = {
  i1: Int8Array,
  u1: Uint8Array,
  i2: Int16Array,
  u2: Uint16Array,
  i4: Int32Array,
  u4: Uint32Array,
  i8: BigInt64Array,
  u8: BigUint64Array,
  f4: Float32Array,
  f8: Float64Array,
} as const;

/** As NumPy names them: a kind, then the bytes of an element. */
export type ElementType = keyof typeof ARRAY_TYPES;

export function isElementType(text: string): text is ElementType {
  return Object.hasOwn(ARRAY_TYPES, text);
}

export function elementBytes(type: ElementType): number {
  return ARRAY_TYPES[type].BYTES_PER_ELEMENT;
}

export function elementCount(shape: readonly number[]): number {
  return shape.reduce((product, size) => product * size, 1);
}

export function elementReader(
  source: ByteSource,
  offset: number,
  type: ElementType,
  isBigEndian: boolean,
): StoredArray['read'] {
  const size = elementBytes(type);
  return (first, end) => {
    let bytes = source.read(offset + first * size, (end - first) * size);
    if (isBigEndian) bytes = bytes.map((_, at, all) => all[at ^ (size - 1)]);
    return asNumbers(new ARRAY_TYPES[type](bytes.buffer as ArrayBuffer, bytes.byteOffset, end - first));
  };
}

export function asNumbers(elements: ArrayLike<number> | BigInt64Array | BigUint64Array): ArrayLike<number> {
  const isBig = elements instanceof BigInt64Array || elements instanceof BigUint64Array;
  return isBig ? Float64Array.from(elements as ArrayLike<bigint>, Number) : elements;
}

/**
 * The API's messages over HTTP: the length of a JSON text as four bytes, that text, then the bytes of each typed array.
 * In the text, an object with the key `$` stands for what JSON cannot hold.
 */

const ARRAY_TYPES = {
  Uint8Array,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
};
type ArrayName = keyof typeof ARRAY_TYPES;
const ARRAY_NAMES = Object.keys(ARRAY_TYPES) as ArrayName[];

const LENGTH_BYTES = 4;

type Placeholder = { $: 'number'; text: string } | { $: ArrayName; bytes: number };

export function encode(message: unknown): Uint8Array<ArrayBuffer> {
  const arrays: Uint8Array[] = [];
  const text = new TextEncoder().encode(JSON.stringify({ message: pack(message, arrays) }));
  const encoded = new Uint8Array(arrays.reduce((sum, array) => sum + array.length, LENGTH_BYTES + text.length));
  new DataView(encoded.buffer).setUint32(0, text.length, true);
  let offset = LENGTH_BYTES;
  for (const part of [text, ...arrays]) {
    encoded.set(part, offset);
    offset += part.length;
  }
  return encoded;
}

/** Throws if the bytes are not a message. */
export function decode(encoded: Uint8Array): unknown {
  let offset = 0;
  /** Copies, so that each array is aligned and owns its buffer. */
  const take = (count: number): ArrayBuffer => {
    if (!(count >= 0 && offset + count <= encoded.length)) throw new RangeError('The message is cut short.');
    return new Uint8Array(encoded.subarray(offset, (offset += count))).buffer;
  };
  const text = new TextDecoder().decode(take(new DataView(take(LENGTH_BYTES)).getUint32(0, true)));
  return unpack(JSON.parse(text).message, take);
}

function pack(value: unknown, arrays: Uint8Array[]): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) return { $: 'number', text: String(value) };
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => pack(item, arrays));
  if (ArrayBuffer.isView(value)) {
    const name = ARRAY_NAMES.find((candidate) => value instanceof ARRAY_TYPES[candidate]);
    if (!name) throw new TypeError(`A ${value.constructor.name} cannot be sent.`);
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return { $: name, bytes: value.byteLength };
  }
  // A key of the message's own that starts with `$` gets a second one.
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key.startsWith('$') ? `$${key}` : key, pack(item, arrays)]),
  );
}

function unpack(value: unknown, take: (count: number) => ArrayBuffer): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => unpack(item, take));
  if ('$' in value) {
    const placeholder = value as Placeholder;
    if (placeholder.$ === 'number') return Number(placeholder.text);
    if (!ARRAY_NAMES.includes(placeholder.$)) throw new TypeError('The message holds an unknown kind of array.');
    return new ARRAY_TYPES[placeholder.$](take(placeholder.bytes));
  }
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key.startsWith('$') ? key.slice(1) : key, unpack(item, take)]),
  );
}

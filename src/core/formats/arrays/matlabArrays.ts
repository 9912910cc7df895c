import { InputError } from '../../InputError.ts';
import { type ByteSource, viewOf } from '../byteSource.ts';
import { checkChannelCount, checkSize, MOST_UNPACKED_BYTES } from '../limits.ts';
import { inflatedSource } from './inflatedSource.ts';
import { elementBytes, elementCount, elementReader, type ElementType, type StoredArray } from './storedArray.ts';

// A file of versions 5 to 7 is a header, then elements: a type, a size, and data that is padded to 8 bytes.
const HEADER_BYTES = 128;
const TAG_BYTES = 8;
const MATRIX = 14;
const COMPRESSED = 15;
const ELEMENT_TYPES: Readonly<Partial<Record<number, ElementType>>> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};
const STRUCTURE_CLASS = 2;
const [FIRST_NUMERIC_CLASS, LAST_NUMERIC_CLASS] = [6, 15];
const COMPLEX_OR_LOGICAL = 0x0a00;
/** The types of version 4, by the tens digit of its first number. */
const OLD_ELEMENT_TYPES: readonly ElementType[] = ['f8', 'f4', 'i4', 'i2', 'u2', 'u1'];
const MOST_DESCRIPTION_BYTES = 1 << 16;
/** A smaller field with too many channels may be an image beside the signal, and costs little to pass. */
const LARGE_FIELD_BYTES = 2 ** 27;
/**
 * A field of a compressed structure is reached by inflating all before it, and the rate by which to judge those may
 * come last. So past this many bytes, a structure may be no more compressed than any recorded signal is.
 */
const FREELY_INFLATED_BYTES = 2 ** 25;
const MOST_INFLATION = 100;
const MOST_VARIABLES = 10_000;
export const DEEPEST_STRUCTURE = 4;

interface Element {
  readonly type: number;
  readonly offset: number;
  readonly size: number;
  readonly next: number;
}

/** The numeric arrays of a MATLAB file of version 4 to 7, those in structures included. */
export function matlabArrays(source: ByteSource): StoredArray[] {
  const order = String.fromCharCode(...source.read(HEADER_BYTES - 2, 2));
  if (source.read(0, 4).includes(0)) return oldArrays(source);
  if (order !== 'IM' && order !== 'MI') {
    throw new InputError(`${source.name} does not start with a MATLAB header. Save it again with save -v7.`);
  }
  const isLittle = order === 'IM';
  const arrays: StoredArray[] = [];
  for (let at = HEADER_BYTES, count = 0; at + TAG_BYTES <= source.size; count++) {
    if (count > MOST_VARIABLES)
      throw new InputError(`${source.name} has over ${MOST_VARIABLES} variables. Save the signal alone.`);
    const element = elementAt(source, at, isLittle);
    if (element.type === COMPRESSED) {
      const tag = inflatedSource(source, element.offset, element.size, TAG_BYTES, true).read(0, TAG_BYTES);
      const size = TAG_BYTES + viewOf(tag).getUint32(4, isLittle);
      checkSize(source.name, size, MOST_UNPACKED_BYTES);
      const inflated = inflatedSource(source, element.offset, element.size, size);
      const reach = Math.max(FREELY_INFLATED_BYTES, MOST_INFLATION * element.size);
      arrays.push(...arraysOf(inflated, elementAt(inflated, 0, isLittle), isLittle, [], reach));
    } else arrays.push(...arraysOf(source, element, isLittle, [], Infinity));
    at = element.type === COMPRESSED ? element.offset + element.size : element.next;
  }
  return arrays;
}

function elementAt(source: ByteSource, at: number, isLittle: boolean): Element {
  if (at + TAG_BYTES > source.size) throw damaged(source);
  const tag = viewOf(source.read(at, TAG_BYTES));
  const [first, size] = [tag.getUint32(0, isLittle), tag.getUint32(4, isLittle)];
  // Up to 4 bytes of data fit into the tag itself.
  if (first >>> 16 > 4 || (first >>> 16 === 0 && at + TAG_BYTES + size > source.size)) throw damaged(source);
  if (first >>> 16 > 0) return { type: first & 0xffff, offset: at + 4, size: first >>> 16, next: at + TAG_BYTES };
  return { type: first, offset: at + TAG_BYTES, size, next: at + TAG_BYTES + Math.ceil(size / 8) * 8 };
}

/** No field may start past the offset `reach`. */
function arraysOf(
  source: ByteSource,
  matrix: Element,
  isLittle: boolean,
  path: readonly string[],
  reach: number,
): StoredArray[] {
  if (matrix.type !== MATRIX || matrix.size === 0) return [];
  let at = matrix.offset;
  const next = (): Element => {
    const element = elementAt(source, at, isLittle);
    at = element.next;
    return element;
  };
  const nextBytes = (): Uint8Array => {
    const { offset, size } = next();
    if (size > MOST_DESCRIPTION_BYTES) throw damaged(source);
    return source.read(offset, size);
  };
  const nextIntegers = (): number[] => {
    const view = viewOf(nextBytes());
    return Array.from({ length: view.byteLength >> 2 }, (_, i) => view.getUint32(4 * i, isLittle));
  };

  const [flags] = nextIntegers();
  const kind = flags & 0xff;
  const isNumeric = kind >= FIRST_NUMERIC_CLASS && kind <= LAST_NUMERIC_CLASS && !(flags & COMPLEX_OR_LOGICAL);
  if (!isNumeric && kind !== STRUCTURE_CLASS) return [];
  const shape = nextIntegers();
  const ownName = nameOf(nextBytes());
  const names = path.length > 0 ? path : [ownName];
  // The one variable with no name is where MATLAB keeps its objects.
  if (names[0] === '') return [];
  if (isNumeric) {
    const data = next();
    const type = ELEMENT_TYPES[data.type];
    if (!type || data.size !== elementCount(shape) * elementBytes(type)) throw damaged(source);
    // The fields after this one lie behind its samples, which would be inflated on the way.
    if (path.length > 0 && shape.length === 2 && data.size > LARGE_FIELD_BYTES)
      checkChannelCount(source.name, Math.min(...shape));
    return [{ name: names.join('.'), shape, read: elementReader(source, data.offset, type, !isLittle) }];
  }

  if (elementCount(shape) !== 1 || names.length > DEEPEST_STRUCTURE) return [];
  const [nameBytes] = nextIntegers();
  const fields = nextBytes();
  const arrays: StoredArray[] = [];
  for (let start = 0; nameBytes > 0 && start < fields.length; start += nameBytes) {
    if (at > reach) {
      throw new InputError(
        `The structure ${names[0]} in ${source.name} inflates past the limit of ${MOST_INFLATION} times its stored size. Save the signal and its rate as variables of their own.`,
      );
    }
    const field = nameOf(fields.subarray(start, start + nameBytes));
    arrays.push(...arraysOf(source, next(), isLittle, [...names, field], reach));
  }
  return arrays;
}

/** Version 4, which PhysioNet still writes: a type, rows, columns, whether complex, the name's length, name, data. */
function oldArrays(source: ByteSource): StoredArray[] {
  const arrays: StoredArray[] = [];
  for (let at = 0; at < source.size && arrays.length < MOST_VARIABLES;) {
    const head = viewOf(source.read(at, 20));
    if (head.byteLength < 20) throw damaged(source);
    const isLittle = head.getUint32(0, true) < 1000;
    const [code, rows, columns, imaginary, nameBytes] = [0, 4, 8, 12, 16].map((i) => head.getUint32(i, isLittle));
    const type = OLD_ELEMENT_TYPES[Math.floor((code % 1000) / 10)];
    if (!type || code >= 2000 || nameBytes === 0 || nameBytes > MOST_DESCRIPTION_BYTES) throw damaged(source);
    const name = nameOf(source.read(at + 20, nameBytes));
    const offset = at + 20 + nameBytes;
    at = offset + rows * columns * elementBytes(type) * (imaginary ? 2 : 1);
    if (at > source.size) throw damaged(source);
    const isReal = code % 10 === 0 && !imaginary;
    if (isReal) arrays.push({ name, shape: [rows, columns], read: elementReader(source, offset, type, !isLittle) });
  }
  return arrays;
}

function nameOf(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes).split('\0')[0];
}

function damaged({ name }: ByteSource): InputError {
  return new InputError(
    `${name} is cut short or damaged, or is no MATLAB file. Copy it again, or save it with save -v7.`,
  );
}

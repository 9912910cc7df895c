import { InputError } from '../../InputError.ts';
import { type ByteSource, viewOf } from '../byteSource.ts';
import { quoted } from '../decodeText.ts';
import { checkChannelCount } from '../limits.ts';
import { elementBytes, elementCount, elementReader, isElementType, type StoredArray } from './storedArray.ts';

const MARK = '\x93NUMPY';
const MOST_HEADER_BYTES = 1 << 16;

export function isNumpy(head: Uint8Array): boolean {
  return String.fromCharCode(...head.subarray(0, MARK.length)) === MARK;
}

/** The array of a `.npy` file. Its header is matched as text, and an array of Python objects is never unpickled. */
export function numpyArray(source: ByteSource): StoredArray {
  const { name } = source;
  const head = source.read(0, MOST_HEADER_BYTES);
  const damaged = new InputError(`${name} does not start with a NumPy header. Save it again with numpy.save.`);
  if (!isNumpy(head) || head.length < 12) throw damaged;
  const isVersion1 = head[MARK.length] === 1;
  const dataOffset = isVersion1 ? 10 + viewOf(head).getUint16(8, true) : 12 + viewOf(head).getUint32(8, true);
  const header = new TextDecoder().decode(head.subarray(10, dataOffset));
  const description = /'descr': *'?([^',]*)/.exec(header)?.[1];
  const sizes = /'shape': *\(([\d, L]{0,200})\)/.exec(header)?.[1];
  const order = /'fortran_order': *(True|False)/.exec(header)?.[1];
  if (description === undefined || sizes === undefined || order === undefined) throw damaged;

  if (description.startsWith('[')) {
    throw new InputError(
      `${name} holds records with named fields. Save their values as samples × channels, or as CSV.`,
    );
  }
  const type = description.slice(1);
  if (!isElementType(type)) {
    throw new InputError(`${name} holds elements of type ${quoted(description)}. Save it with astype(float).`);
  }
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  if (shape.length === 2) checkChannelCount(name, Math.min(...shape));
  if (!(dataOffset + elementCount(shape) * elementBytes(type) <= source.size)) {
    throw new InputError(
      `${name} is cut short: it lacks part of the ${shape.join(' × ')} values that it states. Copy it again.`,
    );
  }
  const read = elementReader(source, dataOffset, type, description.startsWith('>'));
  return { name: '', shape: order === 'True' ? shape : shape.toReversed(), read };
}

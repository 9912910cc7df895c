// The entry for Node sets up worker threads, which are not needed here and do not survive bundling.
import { Unzlib } from 'fflate/browser';
import { InputError } from '../../InputError.ts';
import { type ByteSource, viewOf } from '../byteSource.ts';

/** A step inflates to about a thousand times its size at most. The first is small, to read a variable's name. */
const FIRST_STEP_BYTES = 1 << 9;
const STEP_BYTES = 1 << 15;
const CHECKSUM_BYTES = 4;
/** Adler-32 sums modulo this prime, and this many bytes can be added before a sum passes 2^31. */
const ADLER_PRIME = 65521;
const ADLER_RUN = 3800;

/**
 * The `size` bytes that a zlib stream holds. It inflates only as far as it is read, so that an array can be judged by
 * its header before its samples cost any memory. With `isPrefix`, the stream may hold more.
 */
export function inflatedSource(
  source: ByteSource,
  offset: number,
  storedBytes: number,
  size: number,
  isPrefix = false,
): ByteSource {
  const damaged = (): InputError =>
    new InputError(`The compressed data in ${source.name} is damaged. Copy or save it again.`);
  let inflated = new Uint8Array(0);
  let [filled, consumed, isSound] = [0, 0, true];
  const stream = new Unzlib((chunk) => {
    if (filled + chunk.length > size && !isPrefix) throw damaged();
    const kept = chunk.subarray(0, size - filled);
    if (filled + kept.length > inflated.length) {
      const grown = new Uint8Array(filled === 0 ? kept.length : size);
      grown.set(inflated);
      inflated = grown;
    }
    inflated.set(kept, filled);
    filled += kept.length;
  });

  const step = (): void => {
    const bytes = source.read(
      offset + consumed,
      Math.min(consumed ? STEP_BYTES : FIRST_STEP_BYTES, storedBytes - consumed),
    );
    consumed += bytes.length;
    stream.push(bytes, consumed === storedBytes);
    if (consumed < storedBytes || isPrefix) return;
    const stated = viewOf(source.read(offset + storedBytes - CHECKSUM_BYTES, CHECKSUM_BYTES)).getUint32(0);
    if (stated !== adler32(inflated.subarray(0, filled))) throw damaged();
  };
  return {
    name: source.name,
    size,
    read(start, length) {
      const end = Math.min(size, start + length);
      try {
        // Whoever reads the last values also gets the verdict of the checksum that follows them.
        while (isSound && consumed < storedBytes && (filled < end || (!isPrefix && filled > size - 8))) step();
      } catch {
        isSound = false;
      }
      if (!isSound || filled < end) throw damaged();
      return inflated.slice(start, end);
    },
  };
}

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let at = 0; at < bytes.length;) {
    for (const end = Math.min(bytes.length, at + ADLER_RUN); at < end; at++) high += low += bytes[at];
    low %= ADLER_PRIME;
    high %= ADLER_PRIME;
  }
  return high * 0x10000 + low;
}

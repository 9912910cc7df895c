import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../../core/InputError.ts';
import type { Signal } from '../../../core/recording/recording.ts';
import { ARRAYS, decodeHeader, decodeSamples, HEADER_BYTES } from './signalLayout.ts';

/** The file is open only during a read, so a signal needs no closing and keeps no folder from being moved. */
export function openSignalFile(path: string): Signal {
  const layout = withFile(path, (file) => {
    const header = Buffer.alloc(HEADER_BYTES);
    readSync(file, header);
    return decodeHeader(header, fstatSync(file).size);
  });
  if (!layout) throw unusable(path, 'damaged');
  return {
    rate: layout.rate,
    length: layout.length,
    read(start, end) {
      if (start < 0 || end > layout.length) throw new RangeError(`samples ${start} to ${end} lie outside the signal`);
      const stored = new ARRAYS[layout.type](end - start);
      const position = HEADER_BYTES + start * stored.BYTES_PER_ELEMENT;
      const bytesRead = withFile(path, (file) => readSync(file, stored, 0, stored.byteLength, position));
      if (bytesRead < stored.byteLength) throw unusable(path, 'damaged');
      return decodeSamples(stored, layout);
    },
  };
}

function withFile<Result>(path: string, use: (file: number) => Result): Result {
  if (!existsSync(path)) throw unusable(path, 'missing');
  const file = openSync(path, 'r');
  try {
    return use(file);
  } finally {
    closeSync(file);
  }
}

function unusable(path: string, fault: string): InputError {
  return new InputError(`The stored signal ${path} is ${fault}. Run "pinard study check" to learn how to restore it.`);
}

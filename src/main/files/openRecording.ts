import { basename } from 'node:path';
import { numpyArray } from '../../core/formats/arrays/numpyArray.ts';
import { readArrays } from '../../core/formats/arrays/readArrays.ts';
import { assembleRecording, type FoundSignals, type ReadRecording } from '../../core/formats/assembleRecording.ts';
import type { ByteSource } from '../../core/formats/byteSource.ts';
import { readEdf } from '../../core/formats/edf/readEdf.ts';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { readTable } from '../../core/formats/table/readTable.ts';
import { parseWfdbHeader } from '../../core/formats/wfdb/parseWfdbHeader.ts';
import { readFecgsyn } from '../../core/formats/wfdb/readFecgsyn.ts';
import { readWfdb } from '../../core/formats/wfdb/readWfdb.ts';
import { FileSet } from './FileSet.ts';
import { locateRecording, type Location } from './locateRecording.ts';

export type RecordingFormat = Location['format'];

export interface OpenedRecording extends ReadRecording {
  readonly format: RecordingFormat;
  readonly location: Location;
  /** Absolute paths, the main file first. */
  readonly sourceFiles: readonly string[];
  close(): void;
}

/** Opens a recording in any supported format. Binary formats fetch their samples when they are read. */
export async function openRecording(path: string, options: ReadOptions = {}): Promise<OpenedRecording> {
  const location = locateRecording(path);
  const files = new FileSet();
  try {
    const found = await readSignals(location, files, options);
    const recording = assembleRecording(location.name, basename(files.paths[0]), found, options);
    return { ...recording, format: location.format, location, sourceFiles: files.paths, close: () => files.close() };
  } catch (error) {
    files.close();
    throw error;
  }
}

async function readSignals(location: Location, files: FileSet, options: ReadOptions): Promise<FoundSignals> {
  const siblings = files.siblingsIn(location.folder);
  if (location.format === 'fecgsyn') return readFecgsyn(location.name, location.parts, siblings, options);
  if (location.format === 'silesia') {
    const { readSilesia } = await import('../../core/formats/silesia/readSilesia.ts');
    return readSilesia(location.record, siblings, location.prefersText ? ['.txt', '.ecg'] : ['.ecg', '.txt']);
  }
  const source = files.source(location.path);
  switch (location.format) {
    case 'wfdb':
      return readWfdb(parseWfdbHeader(source), siblings, options);
    case 'edf':
      return readEdf(source, options);
    case 'table':
      return readTable(source, options);
    case 'numpy':
      return readArrays(source.name, [numpyArray(source)], options);
    case 'matlab':
      return readMatlab(source, files, options);
  }
}

async function readMatlab(source: ByteSource, files: FileSet, options: ReadOptions): Promise<FoundSignals> {
  // Version 7.3 is HDF5, whose mark follows MATLAB's own header of 512 bytes.
  const isHdf5 = [0, 512].some((offset) => String.fromCharCode(...source.read(offset, 4)) === '\x89HDF');
  if (!isHdf5) {
    const { matlabArrays } = await import('../../core/formats/arrays/matlabArrays.ts');
    return readArrays(source.name, matlabArrays(source), options);
  }
  const { hdf5Arrays } = await import('../../core/formats/arrays/hdf5Arrays.ts');
  const { arrays, release } = await hdf5Arrays(source);
  files.onClose(release);
  return readArrays(source.name, arrays, options);
}

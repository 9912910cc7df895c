import { dirname, parse, resolve } from 'node:path';
import { assembleRecording, type ReadRecording } from '../../core/formats/assembleRecording.ts';
import { readEdf } from '../../core/formats/edf/readEdf.ts';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { parseWfdbHeader } from '../../core/formats/wfdb/parseWfdbHeader.ts';
import { readWfdb } from '../../core/formats/wfdb/readWfdb.ts';
import { FileSet, isFile } from './FileSet.ts';

export type RecordingFormat = 'wfdb' | 'edf' | 'silesia' | 'table' | 'matlab' | 'numpy' | 'fecgsyn';

export interface OpenedRecording extends ReadRecording {
  readonly format: RecordingFormat;
  /** Absolute paths, the main file first. */
  readonly sourceFiles: readonly string[];
  close(): void;
}

export async function openRecording(given: string, options: ReadOptions = {}): Promise<OpenedRecording> {
  const { dir, name, ext } = parse(given);
  const header = [`${given}.hea`, resolve(dir, `${name}.hea`)].find(isFile);
  const path = /^\.[eb]df$/i.test(ext) ? given : (header ?? given);
  const files = new FileSet();
  try {
    const source = files.source(path);
    const format = path === header ? 'wfdb' : 'edf';
    const found =
      format === 'wfdb'
        ? await readWfdb(parseWfdbHeader(source), files.siblingsIn(dirname(path)), options)
        : readEdf(source, options);
    const recording = assembleRecording(parse(path).name, source.name, found, options);
    return { ...recording, format, sourceFiles: files.paths, close: () => files.close() };
  } finally {
    files.close();
  }
}

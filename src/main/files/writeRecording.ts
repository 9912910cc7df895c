import { join, parse } from 'node:path';
import { RECONSTRUCTED_NOTE } from '../../core/extraction/networkRecord.ts';
import { type EdfOptions, encodeEdf } from '../../core/formats/edf/encodeEdf.ts';
import type { EncodedFiles } from '../../core/formats/encodedFiles.ts';
import { hasReconstructedMark, MARK_NOT_KEPT } from '../../core/formats/reconstructedMark.ts';
import { encodeCsv } from '../../core/formats/table/encodeCsv.ts';
import { encodeWfdb, wfdbName } from '../../core/formats/wfdb/encodeWfdb.ts';
import { InputError } from '../../core/InputError.ts';
import type { Recording } from '../../core/recording/recording.ts';
import { isFile } from './FileSet.ts';
import { refuseToReplace, writeFiles, type WriteFilesOptions } from './writeFiles.ts';

export const WRITTEN_EXTENSIONS = ['.hea', '.edf', '.csv'];

/** Beats and segments go into an EDF+ file only; the other formats keep them in files of their own. */
export interface WriteOptions extends EdfOptions, WriteFilesOptions {
  /** Lines for a WFDB header, in place of the note that a reconstructed recording gets. */
  readonly comments?: readonly string[];
  /** `share` runs from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

export interface WrittenFiles {
  readonly files: readonly string[];
  /** What the format could not keep as it was. */
  readonly warnings: readonly string[];
}

/** Writes the format that the extension names. An opened recording's own files are never replaced. */
export async function writeRecording(
  recording: Recording & Pick<WriteFilesOptions, 'sourceFiles'>,
  outPath: string,
  options: WriteOptions = {},
): Promise<WrittenFiles> {
  checkOutputPath(outPath, options.sourceFiles ?? recording.sourceFiles);
  let isWriting = false;
  const watched = watchReads(recording, (share) => isWriting && options.onProgress?.(share));
  const { files, warnings } = encode(watched, outPath, options);
  isWriting = true;
  const folder = parse(outPath).dir || '.';
  return { files: await writeFiles(folder, files, { sourceFiles: recording.sourceFiles, ...options }), warnings };
}

/** Refuses now what `writeRecording` would refuse to replace, for a caller with long work to do first. */
export function checkOutputPath(outPath: string, sourceFiles: readonly string[] = []): void {
  const { dir, base, name, ext } = parse(outPath);
  if (ext.toLowerCase() !== '.hea') return refuseToReplace([outPath], sourceFiles);
  const signalFile = join(dir, `${wfdbName(name)}.dat`);
  if (wfdbName(name) !== name && isFile(signalFile) && !isFile(outPath)) {
    throw new InputError(`${base} needs the name ${signalFile}, which another file has. Choose another name.`);
  }
  refuseToReplace([signalFile, outPath], sourceFiles);
}

function encode(recording: Recording, outPath: string, options: WriteOptions): EncodedFiles {
  const { base, name, ext } = parse(outPath);
  const isReconstructed = options.isReconstructed ?? hasReconstructedMark(recording);
  switch (ext.toLowerCase()) {
    case '.edf':
      return encodeEdf(recording, base, { ...options, isReconstructed });
    case '.csv': {
      const { files, warnings } = encodeCsv(recording, base);
      return { files, warnings: isReconstructed ? [...warnings, MARK_NOT_KEPT] : warnings };
    }
    case '.hea':
      return encodeWfdb(recording, name, options.comments ?? (isReconstructed ? [RECONSTRUCTED_NOTE] : []));
    default:
      throw new InputError(`${outPath} names no format. End it in one of ${WRITTEN_EXTENSIONS.join(', ')}.`);
  }
}

/** Every writer goes through the samples in order, so how far it has read is how far it has come. */
function watchReads(recording: Recording, onRead: (share: number) => void): Recording {
  const channels = recording.channels.map((channel) => {
    const { label, unit, role, quantization, rate, length } = channel;
    const read = (start: number, end: number): Float64Array => {
      onRead(end / (length || 1));
      return channel.read(start, end);
    };
    return { label, unit, role, quantization, rate, length, read };
  });
  return { ...recording, channels };
}

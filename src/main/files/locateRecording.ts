import { readdirSync } from 'node:fs';
import { basename, join, parse, resolve } from 'node:path';
import { isNumpy } from '../../core/formats/arrays/numpyArray.ts';
import type { ByteSource } from '../../core/formats/byteSource.ts';
import { isText } from '../../core/formats/decodeText.ts';
import { isEdf } from '../../core/formats/edf/parseEdfHeader.ts';
import { parseSilesiaName, type SilesiaRecord } from '../../core/formats/silesia/silesiaNames.ts';
import { parseWfdbHeader } from '../../core/formats/wfdb/parseWfdbHeader.ts';
import { FECGSYN_PART } from '../../core/formats/wfdb/readFecgsyn.ts';
import { InputError } from '../../core/InputError.ts';
import { FileSet, isFile, isFolder } from './FileSet.ts';

/** Which recording a path means, and where its files are. */
export type Location = { readonly name: string; readonly folder: string } & (
  | { readonly format: 'wfdb' | 'edf' | 'table' | 'matlab' | 'numpy'; readonly path: string }
  | { readonly format: 'silesia'; readonly record: SilesiaRecord; readonly prefersText: boolean }
  | { readonly format: 'fecgsyn'; readonly parts: readonly string[] }
);

const FORMATS_BY_EXTENSION = new Map<string, 'edf' | 'table' | 'matlab' | 'numpy'>([
  ['.edf', 'edf'],
  ['.bdf', 'edf'],
  ['.mat', 'matlab'],
  ['.npy', 'numpy'],
  ['.csv', 'table'],
  ['.tsv', 'table'],
]);
const DIGITS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const SNIFFED_BYTES = 4096;

export function locateRecording(given: string): Location {
  const path = resolve(given);
  const { dir: folder, base, name, ext } = parse(path);
  const byRecordName = locateRecord(folder, base);
  if (byRecordName && !isFile(path)) return byRecordName;
  if (isFolder(path)) return locateInFolder(given);
  const silesia = parseSilesiaName(base);
  if (silesia && isFile(path)) {
    return {
      format: 'silesia',
      name,
      folder,
      record: silesia,
      prefersText: silesia.part === 'abSignals' && /txt/i.test(ext),
    };
  }

  const files = new FileSet();
  try {
    const source = files.source(given);
    if (/^\.hea$/i.test(ext)) return locateMixture(folder, name) ?? { format: 'wfdb', name, folder, path };
    const byExtension = FORMATS_BY_EXTENSION.get(ext.toLowerCase());
    const mayBeSignalFile = byExtension === undefined || byExtension === 'matlab';
    const owner = mayBeSignalFile ? recordOfSignalFile(files, folder, base, [name]) : undefined;
    if (owner) return owner;
    const format =
      formatOfContent(source) ?? byExtension ?? (isText(source.read(0, SNIFFED_BYTES)) ? 'table' : undefined);
    if (format) return { format, name, folder, path };
    const headers = readdirSync(folder).filter((file) => file.endsWith('.hea'));
    const lateOwner = recordOfSignalFile(
      files,
      folder,
      base,
      headers.map((file) => parse(file).name),
    );
    if (lateOwner) return lateOwner;
    throw unknownFormat(path, source);
  } finally {
    files.close();
  }
}

/** The Silesia records that a folder's files belong to, each by one of its signal files, the binary one if there is. */
export function silesiaSignalFiles(fileNames: readonly string[]): string[] {
  const signalFiles = fileNames.filter((file) => parseSilesiaName(file)?.part === 'abSignals').sort();
  return signalFiles.filter((file, i) => i === 0 || parse(file).name !== parse(signalFiles[i - 1]).name);
}

/** The FECGSYNDB mixture that a record is, or is a part of. A mixture that is itself a record needs no summing. */
export function locateMixture(folder: string, record: string): Location | undefined {
  const name = FECGSYN_PART.exec(record)?.[1] ?? record;
  const has = (part: string): boolean => isFile(join(folder, `${name}_${part}.hea`));
  if (!has('mecg') || isFile(join(folder, `${name}.hea`))) return undefined;
  const others = ['fecg', 'noise'].flatMap((kind) => DIGITS.map((digit) => kind + digit)).filter(has);
  return others.length > 0 ? { format: 'fecgsyn', name, folder, parts: ['mecg', ...others] } : undefined;
}

function locateRecord(folder: string, name: string): Location | undefined {
  const path = [`${name}.hea`, `${name}.HEA`].map((file) => join(folder, file)).find(isFile);
  return locateMixture(folder, name) ?? (path === undefined ? undefined : { format: 'wfdb', name, folder, path });
}

function locateInFolder(given: string): Location {
  const folder = resolve(given);
  const [record, another] = silesiaSignalFiles(readdirSync(folder)).map(parseSilesiaName);
  if (record && !another) return { format: 'silesia', name: basename(folder), folder, record, prefersText: false };
  throw new InputError(`${given} is a folder, and not that of one Silesia record. Name a recording in it.`);
}

/** The first of the named records whose header lists the file, or cannot be read: opening it then tells why. */
function recordOfSignalFile(
  files: FileSet,
  folder: string,
  file: string,
  records: readonly string[],
): Location | undefined {
  const owner = records.find((record) => {
    const header = [`${record}.hea`, `${record}.HEA`].map((name) => join(folder, name)).find(isFile);
    if (header === undefined) return false;
    try {
      return parseWfdbHeader(files.source(header)).signals.some(
        (signal) => signal.file.toLowerCase() === file.toLowerCase(),
      );
    } catch (error) {
      if (error instanceof InputError) return file === `${record}.dat`;
      throw error;
    }
  });
  return owner === undefined ? undefined : locateRecord(folder, owner);
}

function formatOfContent(source: ByteSource): 'edf' | 'matlab' | 'numpy' | undefined {
  const head = source.read(0, SNIFFED_BYTES);
  if (isEdf(head)) return 'edf';
  if (isNumpy(head)) return 'numpy';
  return /^MATLAB \d\.\d MAT-file/.test(String.fromCharCode(...head.subarray(0, 20))) ? 'matlab' : undefined;
}

function unknownFormat(path: string, source: ByteSource): InputError {
  const { dir, base: file, name } = parse(path);
  if (String.fromCharCode(...source.read(0, 2)) === '\x1f\x8b')
    return new InputError(`${file} is compressed. Unpack it first.`);
  if (/\.dat$/i.test(file) && isFile(join(dir, `${name}.hea`))) {
    return new InputError(
      `${name}.hea does not list ${file}. If the record was renamed, put the new name into the header's lines too.`,
    );
  }
  if (String.fromCharCode(...source.read(0, 4)) === 'PK\x03\x04') {
    return new InputError(`${file} is a workbook or an archive. Save the sheet as CSV, or unpack the archive.`);
  }
  return new InputError(
    `${file} is no recording that Pinard reads (WFDB, EDF, BDF, Silesia, MATLAB, NumPy or a text table). If it holds WFDB signals, put ${name}.hea beside it; if it holds beats, open their recording.`,
  );
}

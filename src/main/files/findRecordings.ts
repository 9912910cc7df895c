import { readdirSync, realpathSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import type { ByteSource } from '../../core/formats/byteSource.ts';
import { isText } from '../../core/formats/decodeText.ts';
import { parseEdfHeader } from '../../core/formats/edf/parseEdfHeader.ts';
import { parseSilesiaName, silesiaFolder } from '../../core/formats/silesia/silesiaNames.ts';
import { readBeatTable } from '../../core/formats/table/readBeatTable.ts';
import { FEWEST_SAMPLES_IN_ROW, headLines } from '../../core/formats/table/scanTable.ts';
import { parseWfdbHeader } from '../../core/formats/wfdb/parseWfdbHeader.ts';
import { InputError } from '../../core/InputError.ts';
import { SUMMARY_HEADER } from '../results/summaryHeader.ts';
import { annotatorOf, namesBeats } from './beatFileNames.ts';
import { FileSet, isFile, isFolder } from './FileSet.ts';
import { locateMixture, locateRecording, silesiaSignalFiles } from './locateRecording.ts';

/** What accompanies a dataset, and what `pinard extract` writes. */
export const COMPANION =
  /^(readme|licen[cs]e|records|annotators|sha\d*sums|md5sums|subjects|segments|citation|changelog)\b|\.(beats|maternal|segments)\.csv$/i;
/** Signals that `pinard extract` and `pinard simulate` derive from the recording NAME. */
const DERIVED = /^(.+)_(fecg\d?|mecg|noise)$/;
/** A text file with fewer rows of numbers at its start is a note, not a recording. */
const FEWEST_ROWS = 10;
const STUDY_FILE = 'study.sqlite';

/**
 * One path for each recording. Folders are searched with their subfolders, and what is no recording in them is passed
 * over. A file that is named outright is kept, so that opening it tells what is wrong, unless it holds the beats of
 * another that is named.
 */
export function findRecordings(paths: readonly string[]): string[] {
  const visited = new Set<string>();
  const found = paths.flatMap((path) =>
    isFolder(path) && !isFile(`${path}.hea`) ? searchFolder(path, visited) : [path],
  );
  const distinct = [...Map.groupBy(found, identityOf).values()].map(([first]) => first);
  const byStem = Map.groupBy(distinct, (path) => resolve(parse(path).dir, parse(path).name));
  return distinct.filter((path) => {
    const { dir, base } = parse(resolve(path));
    const isNamed = (stem: string): boolean => byStem.get(join(dir, stem))?.some((other) => other !== path) ?? false;
    return !accompanies(base, isNamed);
  });
}

/** Whether a file holds, by its name, the beats or segments of a recording for which `isRecording` holds. */
function accompanies(file: string, isRecording: (name: string) => boolean): boolean {
  return [...file.matchAll(/\./g)]
    .map(({ index }) => file.slice(0, index))
    .some(
      (name) => isRecording(name) && (file === `${name}.segments.csv` || namesBeats(annotatorOf(file, name) ?? '')),
    );
}

/** The same for `a01`, `a01.hea` and `a01.dat`, and for all files of a Silesia record. */
function identityOf(path: string): string {
  return (
    unlessUnreadable(() => {
      const location = locateRecording(path);
      if (location.format === 'silesia') return join(location.folder, silesiaFolder(location.record));
      return location.format === 'fecgsyn' ? join(location.folder, location.name) : location.path;
    }) ?? resolve(path)
  );
}

function searchFolder(folder: string, visited: Set<string>): string[] {
  // A link can lead back to a folder above.
  if (visited.has(realpathSync(folder))) return [];
  visited.add(realpathSync(folder));
  const names = readdirSync(folder)
    .filter((name) => !/^(\.|~\$|(__MACOSX|lost\+found|\$RECYCLE\.BIN|System Volume Information)$)/.test(name))
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  const fileNames = names.filter((name) => isFile(join(folder, name)));
  const silesia = silesiaSignalFiles(fileNames);
  const others = recordingFiles(
    folder,
    fileNames.filter((name) => !parseSilesiaName(name)),
  );
  // A study may have been created among recordings, so one that is named outright is searched, but for its uploads.
  const subfolders = names
    .filter((name) => name !== 'incoming' || !fileNames.includes(STUDY_FILE))
    .map((name) => join(folder, name))
    .filter((path) => unlessUnreadable(() => isFolder(path) && !isFile(join(path, STUDY_FILE))) ?? true);
  return [
    ...(silesia.length === 1 && others.length === 0
      ? [folder]
      : [...silesia, ...others].map((name) => join(folder, name))),
    // One that may not be read is listed like a broken recording, so that it is reported and stops no other.
    ...subfolders.flatMap((subfolder) => unlessUnreadable(() => searchFolder(subfolder, visited)) ?? [subfolder]),
  ];
}

function recordingFiles(folder: string, names: readonly string[]): string[] {
  const files = new FileSet();
  const source = (name: string): ByteSource => files.source(join(folder, name));
  const stems = new Set(names.map((name) => parse(name).name));
  // A result's beats come before its waveform, so shards that start while others write still find the same list.
  const holdsResults = names.some((name) => name.endsWith('.beats.csv'));
  const isDerived = (name: string): boolean => {
    const origin = DERIVED.exec(name)?.[1];
    return origin !== undefined && (stems.has(origin) || stems.has(`${origin}.beats`));
  };
  const isRecording = (file: string): boolean => {
    const { name, ext } = parse(file);
    if (holdsResults && file.endsWith('_fecg.dat')) return false;
    if (/^\.hea$/i.test(ext)) {
      const mixture = locateMixture(folder, name);
      return mixture ? name === `${mixture.name}_mecg` : !isDerived(name);
    }
    if (/^\.(mat|npy)$/i.test(ext)) return true;
    if (/^\.[eb]df$/i.test(ext))
      return unlessUnreadable(() => parseEdfHeader(source(file)).signals.some((s) => !s.isAnnotations)) ?? true;
    if (!/^\.(csv|tsv|txt|asc|dat)$/i.test(ext) || COMPANION.test(file)) return false;
    if (accompanies(file, (owner) => stems.has(owner))) return false;
    return unlessUnreadable(() => holdsSignals(source(file), ext.toLowerCase())) ?? true;
  };
  try {
    const headers = names
      .filter((name) => /\.hea$/i.test(name))
      .flatMap((name) => unlessUnreadable(() => parseWfdbHeader(source(name))) ?? []);
    const parts = new Set(
      headers.flatMap((h) => [...h.signals.map((s) => s.file), ...h.segments.map((s) => `${s.name}.hea`)]),
    );
    return names.filter((name) => !parts.has(name) && isRecording(name));
  } finally {
    files.close();
  }
}

/** A broken recording counts too, so that it is reported: a `.dat` without its header, or an empty or garbled table. */
function holdsSignals(source: ByteSource, extension: string): boolean {
  if (source.size === 0 || !isText(source.read(0, 4096))) return extension !== '.txt';
  const lines = headLines(source);
  if (lines[0] === SUMMARY_HEADER) return false;
  // Channels as rows.
  if (lines.some((line) => (line.match(/[\d.]+/g)?.length ?? 0) >= FEWEST_SAMPLES_IN_ROW))
    return !isBeatList(source.name, lines);
  if (
    lines.filter((line) => /\d/.test(line) && (line.match(/\p{L}/gu)?.length ?? 0) < line.length / 3).length <
    FEWEST_ROWS
  ) {
    return /^\.[ct]sv$/.test(extension) && !isBeatList(source.name, lines);
  }
  return !isBeatList(source.name, lines);
}

function isBeatList(file: string, lines: readonly string[]): boolean {
  return unlessUnreadable(() => readBeatTable(file, lines.join('\n'))) !== undefined;
}

function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError || (error as NodeJS.ErrnoException).code === 'EACCES') return undefined;
    throw error;
  }
}

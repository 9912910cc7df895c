import { InputError } from '../../InputError.ts';
import type { ByteSource } from '../byteSource.ts';
import { decodeText, detectEncoding, isText, splitLines } from '../decodeText.ts';
import { MOST_RECORDED_CHANNELS } from '../limits.ts';
import { RowScanner, type SkippedLines, wrongWidth } from './RowScanner.ts';
import { type ColumnLayout, findLayout } from './tableLayout.ts';

const HEAD_BYTES = 1 << 16;
const CHUNK_BYTES = 1 << 20;
/** Besides its channels, a table may have columns of time, counters and notes. */
const MOST_COLUMNS = MOST_RECORDED_CHANNELS + 16;
const [LF, CR] = [0x0a, 0x0d];

export interface TableColumn extends ColumnLayout {
  /** Counted from 1. */
  readonly number: number;
  read(start: number, end: number): Float64Array;
}

export interface Table {
  /** The lines above the values. */
  readonly preamble: readonly string[];
  readonly rowCount: number;
  /** Without those that hold text, and those that hold nothing at all. */
  readonly columns: readonly TableColumn[];
  /** Between rows of values: whether these stand for samples is for the caller to tell. */
  readonly emptyRows: readonly SkippedLines[];
  readonly blankLines: readonly SkippedLines[];
  readonly warnings: readonly string[];
}

/** The whole lines at the start of a text file. */
export function headLines(source: ByteSource): string[] {
  const lines = splitLines(decodeText(source.read(0, HEAD_BYTES)));
  return source.size > HEAD_BYTES && lines.length > 1 ? lines.slice(0, -1) : lines;
}

/** Reads a table of numbers, however it was saved. */
export function scanTable(source: ByteSource): Table {
  const { name } = source;
  const head = source.read(0, HEAD_BYTES);
  if (!isText(head)) throw new InputError(`${name} holds binary data, not a text table. Save it as CSV.`);
  const lines = headLines(source);
  const layout = findLayout(lines);
  const width = layout.columns.length;
  if (layout.firstDataLine === lines.length) throw noRows(name);
  if (width > MOST_COLUMNS) {
    throw new InputError(
      `${name} has ${width} columns or more, and the limit is ${MOST_RECORDED_CHANNELS} channels. Save it with a column for each channel and a row for each sample.`,
    );
  }
  const encoding = detectEncoding(head);
  const isWide = encoding.startsWith('utf-16');
  const expectedRows = Math.ceil((1.1 * lines.length * source.size) / head.length);
  const scanner = new RowScanner(name, layout, new TextDecoder(isWide ? 'utf-8' : encoding), expectedRows);
  for (const chunk of wholeLines(source, isWide ? new TextDecoder(encoding) : undefined)) scanner.scan(chunk);

  const { values, shortRow, strayText, skipped } = scanner;
  const warnings: string[] = [];
  const lastByte = source.read(source.size - 2, 2).findLast((byte) => byte !== 0);
  const isCut =
    shortRow?.row === scanner.rowCount - 1 && (layout.delimiter === ' ' || (lastByte !== LF && lastByte !== CR));
  if (isCut) warnings.push(`The last line of ${name} is cut short, and is left out.`);
  else if (shortRow && layout.delimiter === ' ') throw wrongWidth(name, shortRow.line, 'fewer', width);
  const rowCount = scanner.rowCount - (isCut ? 1 : 0);
  if (rowCount < 2) throw noRows(name);
  const inner = (runs: SkippedLines[]): SkippedLines[] => runs.filter((run) => run.beforeRow < rowCount);
  for (const { line } of inner(skipped.text).slice(0, 1)) {
    if (width === 1)
      throw new InputError(`Line ${line} of ${name} is no number. Mend it, or write NaN for a missing value.`);
    warnings.push(`${name} has lines of text between its rows, first line ${line}. They are left out.`);
  }
  if (layout.isCommaDoubtful) {
    warnings.push(
      `The commas of ${name} could be decimal commas or could part two columns. It is read as ${width === 1 ? 'one column' : 'two columns'}: if that is wrong, put a label for each column on a line above.`,
    );
  }

  const columns = layout.columns.flatMap((column, c) => {
    const read = (start: number, end: number): Float64Array => {
      const out = new Float64Array(end - start);
      for (let i = 0, at = start * width + c; i < out.length; i++, at += width) out[i] = values[at];
      return out;
    };
    const stray = strayText.get(c);
    const isEmpty = (): boolean => Number.isNaN(values[c]) && read(0, rowCount).every(Number.isNaN);
    if (!stray) return column.label === '' && c === width - 1 && isEmpty() ? [] : [{ ...column, number: c + 1, read }];
    if (read(0, rowCount).filter(Number.isFinite).length > stray.count) {
      throw new InputError(
        `Line ${stray.firstLine} of ${name} has ${stray.first} in column ${c + 1}, which is no number. Mend it, or leave the cell empty for a missing value.`,
      );
    }
    warnings.push(`Column ${c + 1} of ${name} holds text, such as ${stray.first}, and is left out.`);
    return [];
  });
  const preamble = lines.slice(0, layout.firstDataLine);
  return {
    preamble,
    rowCount,
    columns,
    emptyRows: inner(skipped.emptyCells),
    blankLines: inner(skipped.blank),
    warnings,
  };
}

/** The file in chunks that end with a line end, in an encoding that has a byte for each ASCII character. */
function* wholeLines(source: ByteSource, wideDecoder?: TextDecoder): Generator<Uint8Array> {
  let rest = new Uint8Array(0);
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES) {
    const raw = source.read(offset, CHUNK_BYTES);
    const bytes = wideDecoder ? new TextEncoder().encode(wideDecoder.decode(raw, { stream: true })) : raw;
    const isLast = offset + CHUNK_BYTES >= source.size;
    const chunk = new Uint8Array(rest.length + bytes.length + (isLast ? 1 : 0)).fill(LF, -1);
    chunk.set(rest);
    chunk.set(bytes, rest.length);
    // A CR at the very end may be half of a CRLF.
    const end = chunk.findLastIndex((byte, at) => byte === LF || (byte === CR && at < chunk.length - 1)) + 1;
    if (end === 0 && !isLast)
      throw new InputError(`${source.name} has a line of over 1 MB. Save it with a row for each sample.`);
    rest = chunk.slice(end);
    yield chunk.subarray(0, end);
  }
}

function noRows(file: string): InputError {
  return new InputError(
    `${file} holds no rows of numbers. Save it with a column for each channel and a row for each sample.`,
  );
}

import { InputError } from '../../InputError.ts';
import type { ByteSource } from '../byteSource.ts';
import { decodeText, detectEncoding, isText, splitLines, type TextEncoding } from '../decodeText.ts';
import { MOST_RECORDED_CHANNELS } from '../limits.ts';
import { RowScanner, type SkippedLines, wrongWidth } from './RowScanner.ts';
import { type ColumnLayout, findLayout } from './tableLayout.ts';
import { transposedTable } from './transposedTable.ts';

const HEAD_BYTES = 1 << 16;
const CHUNK_BYTES = 1 << 20;
/** Besides its channels, a table may have columns of time, counters and notes. */
const MOST_COLUMNS = MOST_RECORDED_CHANNELS + 16;
/** A row with fewer cells may be a sample of too many channels. */
export const FEWEST_SAMPLES_IN_ROW = 1000;
/** In a shorter table, a first sample may equal the number of rows by chance. */
const FEWEST_COUNTED_ROWS = 1000;
const [LF, CR] = [0x0a, 0x0d];

export interface TableColumn extends ColumnLayout {
  readonly values: Float64Array;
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

/** The whole lines at the start of a text file, and the start of one that fills much of that stretch. */
export function headLines(source: ByteSource): string[] {
  const lines = splitLines(decodeText(source.read(0, HEAD_BYTES)));
  return source.size > HEAD_BYTES && lines[lines.length - 1].length < HEAD_BYTES / 4 ? lines.slice(0, -1) : lines;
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
    const turned = width >= FEWEST_SAMPLES_IN_ROW ? transposedTable(source, layout.delimiter) : undefined;
    if (turned) {
      const table = scanTable(turned);
      return { ...table, warnings: [`${name} has few and long rows, which are read as channels.`, ...table.warnings] };
    }
    throw new InputError(
      `${name} has ${width} columns or more, and the limit is ${MOST_RECORDED_CHANNELS} channels. Save it with a column for each channel and a row for each sample.`,
    );
  }
  const encoding = detectEncoding(head);
  const isWide = encoding.startsWith('utf-16');
  const expectedRows = Math.ceil((1.2 * lines.length * source.size) / head.length);
  const scanner = new RowScanner(name, layout, new TextDecoder(isWide ? 'utf-8' : encoding), expectedRows);
  for (const chunk of wholeLines(source, encoding)) scanner.scan(chunk);

  const { shortRow, strayText, skipped } = scanner;
  const warnings: string[] = [];
  const lastByte = source.read(source.size - 2, 2).findLast((byte) => byte !== 0);
  const isCut =
    shortRow?.row === scanner.rowCount - 1 && (layout.delimiter === ' ' || (lastByte !== LF && lastByte !== CR));
  if (isCut) warnings.push(`The last line of ${name} is cut short, and is left out.`);
  else if (shortRow && layout.delimiter === ' ') throw wrongWidth(name, shortRow.line, 'fewer', width);
  const rowCount = scanner.rowCount - (isCut ? 1 : 0);
  const textLineCount = skipped.text.reduce((sum, run) => sum + run.count, 0);
  // Prose has a number here and there.
  if (rowCount < 2 || (skipped.text.length > 1 && textLineCount > rowCount)) throw noRows(name);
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

  const lastFilled = layout.columns.findLastIndex(
    ({ label }, c) => label !== '' || strayText.has(c) || !scanner.column(c).subarray(0, rowCount).every(Number.isNaN),
  );
  const filled = layout.columns.slice(0, lastFilled + 1);
  // AcqKnowledge starts each column with its number of samples.
  const firstRow =
    rowCount > FEWEST_COUNTED_ROWS && filled.every((_, c) => scanner.column(c)[0] === rowCount - 1) ? 1 : 0;
  if (firstRow > 0) warnings.push(`The first row of ${name} holds the number of samples, and is left out.`);
  const columns = filled.flatMap((column, c) => {
    const values = scanner.column(c).subarray(firstRow, rowCount);
    const stray = strayText.get(c);
    if (!stray) return [{ ...column, values }];
    if (values.filter(Number.isFinite).length > stray.count) {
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
    rowCount: rowCount - firstRow,
    columns,
    emptyRows: inner(skipped.emptyCells).map((run) => ({ ...run, beforeRow: run.beforeRow - firstRow })),
    blankLines: inner(skipped.blank),
    warnings,
  };
}

/** The file in chunks that end with a line end, in an encoding that has a byte for each ASCII character. */
function* wholeLines(source: ByteSource, encoding: TextEncoding): Generator<Uint8Array> {
  const unitBytes = encoding.startsWith('utf-16') ? 2 : 1;
  const lowByte = encoding === 'utf-16be' ? 1 : 0;
  for (let offset = 0; offset < source.size;) {
    const raw = source.read(offset, CHUNK_BYTES);
    const isAt = (at: number, code: number): boolean =>
      raw[at + lowByte] === code && (unitBytes === 1 || raw[at + 1 - lowByte] === 0);
    const isLast = offset + raw.length === source.size;
    let end = raw.length;
    // A CR at the very end may be half of a CRLF.
    while (!isLast && end > 0 && !isAt(end - unitBytes, LF) && !(isAt(end - unitBytes, CR) && end < raw.length))
      end -= unitBytes;
    if (end === 0) throw new InputError(`${source.name} has a line of over 1 MB. Save it with a row for each sample.`);
    const lines =
      unitBytes === 1
        ? raw.subarray(0, end)
        : new TextEncoder().encode(new TextDecoder(encoding).decode(raw.subarray(0, end)));
    offset += end;
    if (!isLast) yield lines;
    else {
      const ended = new Uint8Array(lines.length + 1).fill(LF, -1);
      ended.set(lines);
      yield ended;
    }
  }
}

function noRows(file: string): InputError {
  return new InputError(
    `${file} is no table of samples: it has few or no rows of numbers. Save it with a column for each channel and a row for each sample.`,
  );
}

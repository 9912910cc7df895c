import { InputError } from '../../InputError.ts';
import { type ByteSource, byteSourceOf } from '../byteSource.ts';
import { decodeText, splitLines } from '../decodeText.ts';
import { type Delimiter, isValue, splitCells } from './cells.ts';
import { COMMENT } from './tableLayout.ts';

/** Above the 34 channels of the largest public set, and a row of times. */
const MOST_ROWS = 64;
/** Every cell becomes a string on the way. */
const MOST_BYTES = 2 ** 27;

/** A table with a row for each channel, turned to have a column for each. Undefined if it is no such table. */
export function transposedTable(source: ByteSource, delimiter: Delimiter): ByteSource | undefined {
  const linesWithin = (bytes: number): string[] =>
    splitLines(decodeText(source.read(0, bytes))).filter((line) => line.trim() !== '' && !COMMENT.test(line));
  // A table of too many channels is known by its start, and never read whole.
  if (source.size > MOST_BYTES || linesWithin(Math.ceil(source.size / MOST_ROWS)).length > 2) return undefined;
  const lines = linesWithin(source.size);
  if (lines.length > MOST_ROWS) return undefined;
  const rows = lines.map((line) => splitCells(line, delimiter));
  // A row may start with its label. More words than that are headings of columns.
  if (rows.some((row) => row[1] && !isValue(row[1]))) return undefined;
  const uneven = rows.findIndex((row) => row.length !== rows[0].length);
  if (uneven >= 0) {
    throw new InputError(
      `Rows 1 and ${uneven + 1} of ${source.name} differ in length. Save it with a column for each channel and a row for each sample.`,
    );
  }
  const text = rows[0]
    .map((_, sample) => rows.map((row) => row[sample] || (sample > 0 ? 'NaN' : '')).join('\t'))
    .join('\n');
  return byteSourceOf(source.name, new TextEncoder().encode(text));
}

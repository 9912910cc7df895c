import { InputError } from '../../InputError.ts';
import { quoted } from '../decodeText.ts';
import { checkSize, MOST_UNPACKED_BYTES } from '../limits.ts';
import { bareCell, numberOfCell, secondsOfClock } from './cells.ts';
import { COMMENT, type TableLayout } from './tableLayout.ts';

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const LOWER_E = 0x65;
const NO_BYTE = -1;
const MOST_DIGITS = 30;
/** These are exact doubles, so that for up to 15 digits one division rounds just as `Number` would. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));

/** The cells of a column that are not values. */
export interface StrayText {
  count: number;
  readonly firstLine: number;
  readonly first: string;
}

export interface SkippedLines {
  /** Counted from 1. */
  readonly line: number;
  readonly beforeRow: number;
  count: number;
}

/**
 * Turns the lines of a table into rows of numbers. It works on bytes and makes no strings of plain numbers, which is
 * several times as fast as splitting text; any other cell takes the slow way through `numberOfCell`.
 */
export class RowScanner {
  /** Row after row. */
  values: Float64Array;
  rowCount = 0;
  readonly strayText = new Map<number, StrayText>();
  /** Runs of lines that hold no values. */
  readonly skipped: Record<'text' | 'blank' | 'emptyCells', SkippedLines[]> = { text: [], blank: [], emptyCells: [] };
  /** The last row with too few cells. */
  shortRow?: { readonly row: number; readonly line: number };

  readonly #file: string;
  readonly #layout: TableLayout;
  readonly #decoder: TextDecoder;
  readonly #width: number;
  readonly #delimiter: number;
  readonly #marks: Uint8Array;
  #line = 0;
  #textCells: [column: number, text: string][] = [];

  constructor(file: string, layout: TableLayout, decoder: TextDecoder, expectedRows: number) {
    this.#file = file;
    this.#layout = layout;
    this.#decoder = decoder;
    this.#width = layout.columns.length;
    this.#delimiter = layout.delimiter.charCodeAt(0);
    this.#marks = Uint8Array.from(layout.columns, ({ decimalMark }) => decimalMark.charCodeAt(0));
    this.values = new Float64Array(Math.min((expectedRows + 1) * this.#width, MOST_UNPACKED_BYTES / 8));
  }

  /** `bytes` holds whole lines, the last one with its line end. */
  scan(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at++) {
      if ((this.rowCount + 1) * this.#width > this.values.length) this.#grow();
      if (this.#line++ >= this.#layout.firstDataLine) at = this.#scanLine(bytes, at);
      while (bytes[at] !== LF && bytes[at] !== CR) at++;
      if (bytes[at] === CR && bytes[at + 1] === LF) at++;
    }
  }

  /** Returns where the line ends. */
  #scanLine(bytes: Uint8Array, lineStart: number): number {
    const { values } = this;
    const width = this.#width;
    const delimiter = this.#delimiter;
    const marks = this.#marks;
    const rowStart = this.rowCount * width;
    let at = lineStart;
    let column = 0;
    let valueCount = 0;
    for (; ; column++) {
      let byte = bytes[at];
      while (byte === SPACE || (byte === TAB && delimiter !== TAB)) byte = bytes[++at];
      if (delimiter === SPACE && (byte === LF || byte === CR)) break;
      const cellStart = at;
      const isQuoted = byte === QUOTE;
      if (isQuoted) byte = bytes[++at];
      // Where commas part the cells, a decimal comma is within quotes.
      const mark = column < width && (isQuoted || marks[column] !== delimiter) ? marks[column] : NO_BYTE;
      const isNegative = byte === MINUS;
      if (isNegative) byte = bytes[++at];
      let value = 0;
      let digits = 0;
      let exponent = 0;
      for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at], digits++) value = value * 10 + (byte - ZERO);
      if (byte === mark) {
        for (byte = bytes[++at]; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at], digits++, exponent--) {
          value = value * 10 + (byte - ZERO);
        }
      }
      if ((byte | 0x20) === LOWER_E && (bytes[at + 1] === MINUS || bytes[at + 1] === PLUS)) {
        const sign = bytes[++at] === MINUS ? -1 : 1;
        let power = 0;
        for (byte = bytes[++at]; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at])
          power = power * 10 + (byte - ZERO);
        exponent += sign * power;
      }
      if (isQuoted) byte = byte === QUOTE ? bytes[++at] : NO_BYTE;
      if (delimiter !== SPACE) while (byte === SPACE) byte = bytes[++at];

      const isEnded = byte === delimiter || byte === LF || byte === CR;
      if (isEnded && digits > 0 && digits <= MOST_DIGITS && Math.abs(exponent) < POWERS_OF_TEN.length) {
        // Past 15 digits the last binary digits can be off, far below what any recorder resolves.
        value = exponent < 0 ? value / POWERS_OF_TEN[-exponent] : value * POWERS_OF_TEN[exponent];
        if (isNegative) value = -value;
        valueCount++;
      } else {
        at = this.#cellEnd(bytes, cellStart);
        const cell = at === cellStart ? '' : bareCell(this.#decoder.decode(bytes.subarray(cellStart, at)));
        const read = this.#valueOf(cell, column);
        if (read === undefined) this.#textCells.push([column, cell]);
        else if (cell !== '') valueCount++;
        value = read ?? NaN;
        if (column === 0 && read === undefined && COMMENT.test(cell)) return this.#skipComment(at);
      }
      if (column < width) values[rowStart + column] = value;
      else if (!Number.isNaN(value)) throw this.#wrongWidth('more');
      if (bytes[at] === LF || bytes[at] === CR) {
        column++;
        break;
      }
      at++;
    }
    if (valueCount === width && column === width) this.rowCount++;
    else this.#finishOddLine(column, valueCount, at - lineStart);
    return at;
  }

  #skipComment(at: number): number {
    this.#textCells = [];
    return at;
  }

  #cellEnd(bytes: Uint8Array, start: number): number {
    const delimiter = this.#delimiter;
    const hasQuotes = bytes[start] === QUOTE;
    let at = start;
    for (let isQuoted = false; bytes[at] !== LF && bytes[at] !== CR; at++) {
      if (hasQuotes && bytes[at] === QUOTE) isQuoted = !isQuoted;
      if (!isQuoted && (bytes[at] === delimiter || (delimiter === SPACE && bytes[at] === TAB))) break;
    }
    return at;
  }

  #valueOf(cell: string, column: number): number | undefined {
    if (cell === '') return NaN;
    const { isClock = false, decimalMark = '.' } = this.#layout.columns[column] ?? {};
    return (isClock ? secondsOfClock(cell) : undefined) ?? numberOfCell(cell, decimalMark);
  }

  #finishOddLine(cellCount: number, valueCount: number, byteCount: number): void {
    const textCells = this.#textCells;
    if (textCells.length > 0) this.#textCells = [];
    if (valueCount === 0) {
      const isFull = cellCount >= this.#width && byteCount > 0;
      const runs = this.skipped[textCells.length > 0 ? 'text' : isFull ? 'emptyCells' : 'blank'];
      const run = runs.at(-1);
      if (run?.beforeRow === this.rowCount) run.count++;
      else runs.push({ line: this.#line, beforeRow: this.rowCount, count: 1 });
      return;
    }
    for (const [column, text] of textCells) {
      const stray = this.strayText.get(column) ?? { count: 0, firstLine: this.#line, first: quoted(text) };
      stray.count++;
      this.strayText.set(column, stray);
    }
    if (cellCount < this.#width) {
      // With spaces between them, there is no telling which cells are the absent ones.
      if (this.shortRow && this.#delimiter === SPACE) throw this.#wrongWidth('fewer', this.shortRow.line);
      this.shortRow = { row: this.rowCount, line: this.#line };
      this.values.fill(NaN, this.rowCount * this.#width + cellCount, (this.rowCount + 1) * this.#width);
    }
    this.rowCount++;
  }

  #wrongWidth(how: string, line = this.#line): InputError {
    return wrongWidth(this.#file, line, how, this.#width);
  }

  #grow(): void {
    const needed = (this.rowCount + 1) * this.#width;
    checkSize(this.#file, needed * 8, MOST_UNPACKED_BYTES);
    const grown = new Float64Array(Math.min(Math.ceil(needed * 1.5), MOST_UNPACKED_BYTES / 8));
    grown.set(this.values);
    this.values = grown;
  }
}

export function wrongWidth(file: string, line: number, how: string, width: number): InputError {
  return new InputError(
    `Line ${line} of ${file} has ${how} cells than the ${width} of the other lines. Mend it, and write NaN for a missing value.`,
  );
}

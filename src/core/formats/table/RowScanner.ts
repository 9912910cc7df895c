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
/** So many fit a 32-bit integer. */
const MOST_SHORT_DIGITS = 9;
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
  readonly #isPlain: boolean;
  /** Column after column, each with room for `#capacity` rows. */
  #values: Float64Array;
  #capacity: number;
  #line = 0;
  #textCells: [column: number, text: string][] = [];

  constructor(file: string, layout: TableLayout, decoder: TextDecoder, expectedRows: number) {
    this.#file = file;
    this.#layout = layout;
    this.#decoder = decoder;
    this.#width = layout.columns.length;
    this.#delimiter = layout.delimiter.charCodeAt(0);
    this.#marks = Uint8Array.from(layout.columns, ({ decimalMark }) => decimalMark.charCodeAt(0));
    this.#isPlain = this.#marks.every((mark) => mark === this.#marks[0] && mark !== this.#delimiter);
    this.#capacity = Math.min(expectedRows + 1, this.#mostRows());
    this.#values = new Float64Array(this.#capacity * this.#width);
  }

  /** A view of the values read so far. */
  column(index: number): Float64Array {
    return this.#values.subarray(index * this.#capacity, index * this.#capacity + this.rowCount);
  }

  /** `bytes` holds whole lines, the last one with its line end. */
  scan(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at++) {
      if (this.#isPlain && this.#line > this.#layout.firstDataLine) at = this.#scanPlainLines(bytes, at);
      if (at === bytes.length) break;
      if (this.rowCount === this.#capacity) this.#grow();
      if (this.#line++ >= this.#layout.firstDataLine) at = this.#scanLine(bytes, at);
      while (bytes[at] !== LF && bytes[at] !== CR) at++;
      if (bytes[at] === CR && bytes[at + 1] === LF) at++;
    }
  }

  /**
   * The common case in whole-number arithmetic: full lines of short decimals with nothing between them but the
   * delimiter. Returns where the first other line starts.
   */
  #scanPlainLines(bytes: Uint8Array, start: number): number {
    const values = this.#values;
    const capacity = this.#capacity;
    const lastColumnAt = (this.#width - 1) * capacity;
    const delimiter = this.#delimiter;
    const mark = this.#marks[0];
    let row = this.rowCount;
    let lineStart = start;
    for (let at = start, columnAt = 0; row < capacity && at < bytes.length;) {
      const isNegative = bytes[at] === MINUS;
      if (isNegative) at++;
      const firstDigit = at;
      let whole = 0;
      let decimals = 0;
      let digit = bytes[at] - ZERO;
      for (; digit >>> 0 <= 9; digit = bytes[++at] - ZERO) whole = (Math.imul(whole, 10) + digit) | 0;
      if (at === firstDigit) break;
      if (digit === mark - ZERO) {
        for (digit = bytes[++at] - ZERO; digit >>> 0 <= 9; digit = bytes[++at] - ZERO, decimals++)
          whole = (Math.imul(whole, 10) + digit) | 0;
      }
      if (at - firstDigit > MOST_SHORT_DIGITS + (decimals > 0 ? 1 : 0)) break;
      values[columnAt + row] = (isNegative ? 0 - whole : whole) / POWERS_OF_TEN[decimals];
      const byte = bytes[at++];
      if (columnAt < lastColumnAt) {
        if (byte !== delimiter) break;
        columnAt += capacity;
        continue;
      }
      if (byte !== LF && byte !== CR) break;
      if (byte === CR && at < bytes.length && bytes[at] === LF) at++;
      lineStart = at;
      columnAt = 0;
      row++;
    }
    this.#line += row - this.rowCount;
    this.rowCount = row;
    return lineStart;
  }

  /** Returns where the line ends. */
  #scanLine(bytes: Uint8Array, lineStart: number): number {
    const values = this.#values;
    const width = this.#width;
    const delimiter = this.#delimiter;
    const marks = this.#marks;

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
      if (column < width) values[column * this.#capacity + this.rowCount] = value;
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
      for (let c = cellCount; c < this.#width; c++) this.#values[c * this.#capacity + this.rowCount] = NaN;
    }
    this.rowCount++;
  }

  #wrongWidth(how: string, line = this.#line): InputError {
    return wrongWidth(this.#file, line, how, this.#width);
  }

  #mostRows(): number {
    return Math.floor(MOST_UNPACKED_BYTES / Float64Array.BYTES_PER_ELEMENT / this.#width);
  }

  #grow(): void {
    checkSize(this.#file, (this.rowCount + 1) * this.#width * Float64Array.BYTES_PER_ELEMENT, MOST_UNPACKED_BYTES);
    const capacity = Math.min(2 * this.#capacity, this.#mostRows());
    const values = new Float64Array(capacity * this.#width);
    for (let c = 0; c < this.#width; c++) values.set(this.column(c), c * capacity);
    [this.#values, this.#capacity] = [values, capacity];
  }
}

export function wrongWidth(file: string, line: number, how: string, width: number): InputError {
  return new InputError(
    `Line ${line} of ${file} has ${how} cells than the ${width} of the other lines. Mend it, and write NaN for a missing value.`,
  );
}

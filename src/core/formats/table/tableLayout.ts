import { type DecimalMark, type Delimiter, isValue, secondsOfClock, splitCells } from './cells.ts';
import { type ColumnHeading, readHeadings, TIME_LABEL } from './columnHeadings.ts';

export interface ColumnLayout extends ColumnHeading {
  readonly decimalMark: DecimalMark;
  readonly isClock: boolean;
}

export interface TableLayout {
  readonly delimiter: Delimiter;
  /** Counted from 0. It is the number of lines if there are no values. */
  readonly firstDataLine: number;
  readonly columns: readonly ColumnLayout[];
  /** Set where `12,5` could as well be one number as two. */
  readonly isCommaDoubtful: boolean;
}

const SAMPLED_LINES = 200;
/** Between two beats in a list of seconds. */
const LONGEST_PAUSE_S = 30;
export const COMMENT = /^\s*(#(?!n\/?a|nv|[a-z/0]+!)|%|\/\/)/i;

/** Works out from its first lines how a table was saved. */
export function findLayout(lines: readonly string[]): TableLayout {
  const filled = lines.filter((line) => /\d/.test(line) && !COMMENT.test(line));
  // The later half, since title rows come first and follow no rule.
  const sample = filled.slice(Math.max(filled.length >> 1, filled.length - SAMPLED_LINES));
  const layout = layoutWith(
    lines,
    chooseDelimiter(sample.length > 0 ? sample : lines.filter(Boolean).slice(-1)),
    sample,
  );
  const data = lines.slice(layout.firstDataLine).filter((line) => line.trim() !== '');
  if (
    layout.delimiter !== ',' ||
    data.length === 0 ||
    !data.every((line) => /^\s*(-?\d+(,\d+)?|-|nan)\s*$/i.test(line))
  )
    return layout;

  // Either two columns of whole numbers, or one with decimal commas.
  if (layout.columns.some((column, i) => i > 0 && column.label !== '')) return layout;
  const steps = data.slice(1).map((line, i) => parseInt(line) - parseInt(data[i]));
  if (steps.length > 0 && steps.every((step) => step === 1) && data.every((line) => line.includes(','))) return layout;
  const risesSlowly = steps.every((step) => step >= 0 && step <= LONGEST_PAUSE_S);
  const isProven = layout.firstDataLine > 0 || risesSlowly || data.some((line) => /^\s*-0,|,0\d|^[^,]*$/.test(line));
  // A sign on one side of the comma only points to a decimal comma, but a channel may also stay above zero.
  const isOneColumn = isProven || data.some((line) => /^\s*-/.test(line));
  return { ...(isOneColumn ? layoutWith(lines, ';', sample) : layout), isCommaDoubtful: !isProven };
}

function chooseDelimiter(sample: readonly string[]): Delimiter {
  const splitting = (delimiter: Delimiter): string[][] =>
    sample.map((line) => splitCells(line, delimiter)).filter((cells) => cells.length > 1);
  const sure = (['\t', ';', '|'] as const).find((delimiter) => splitting(delimiter).length > sample.length / 2);
  if (sure) return sure;
  const valueShare = (delimiter: Delimiter): number => {
    const rows = splitting(delimiter);
    // Spaces do not part cells that commas already part, as in `1, 2, 3`.
    const cells = rows.flat().filter(Boolean);
    const values = cells.filter((cell) => isValue(cell) && !cell.endsWith(','));
    return rows.length > sample.length / 2 ? values.length / (cells.length || 1) : -1;
  };
  const [comma, space] = [valueShare(','), valueShare(' ')];
  if (comma < 0 && space < 0) return ';';
  return comma >= space ? ',' : ' ';
}

function layoutWith(lines: readonly string[], delimiter: Delimiter, sample: readonly string[]): TableLayout {
  const split = (line: string): string[] => splitCells(line, delimiter);
  const sampled = sample.map(split).filter((row) => row.some(isValue));
  const widths = sampled.map((row) => row.length).sort((a, b) => a - b);
  const usualWidth = widths[widths.length >> 1] ?? 0;
  const valueColumns = Array.from({ length: usualWidth }, (_, c) => c).filter((c) =>
    sampled.some((row) => isValue(row[c] ?? '')),
  );
  const isData = (line: string, index: number): boolean => {
    if (COMMENT.test(line)) return false;
    const row = split(line);
    const cells = valueColumns.map((c) => row[c] ?? '').filter(Boolean);
    if (row.length <= usualWidth / 2 || isNumberedHeader(row, split(lines[index + 1] ?? ''))) return false;
    const above = split(lines[index - 1] ?? '');
    // A sample may lack every value, but not its time too.
    if (TIME_LABEL.test(above[0] ?? '') && !/\d/.test(line)) return false;
    // Below the headings, a stray word does not make the first row one of them.
    const isHeaded = row.length === usualWidth && above.length === usualWidth && !above.some(isValue);
    if (isHeaded && /\d/.test(row[0]) && isValue(row[0]) && cells.filter(isValue).length >= cells.length / 2)
      return true;
    return (
      cells.filter(isValue).length > cells.length / 2 && !(cells.length < valueColumns.length && !cells.every(isValue))
    );
  };
  const found = lines.findIndex((line, index) => isData(line, index) && !isUnitsRow(split(line)));
  const firstDataLine = found < 0 ? lines.length : found;
  const rows = lines
    .slice(firstDataLine, firstDataLine + SAMPLED_LINES)
    .map(split)
    .concat(sampled);
  const headings = readHeadings(lines.slice(0, firstDataLine), delimiter, usualWidth);
  const cellsByColumn = headings.map((_, c) =>
    rows.map((row) => row[c] ?? '').filter((cell) => /\d/.test(cell) && isValue(cell)),
  );
  const tableMark = provenMark(cellsByColumn.flat().filter((cell) => !cell.includes(':')));
  const columns = headings.map((heading, c) => ({
    ...heading,
    decimalMark: provenMark(cellsByColumn[c]) ?? tableMark ?? likelyMark(cellsByColumn[c]),
    isClock: cellsByColumn[c].some((cell) => secondsOfClock(cell) !== undefined),
  }));
  return { delimiter, firstDataLine, columns, isCommaDoubtful: false };
}

/** Such as `time,1,2,3`, or the `0,1,2,3` that pandas writes for columns with no names. */
function isNumberedHeader(row: readonly string[], next: readonly string[]): boolean {
  const counts = (cells: readonly string[]): boolean =>
    cells.length > 0 && [0, 1].some((first) => cells.every((cell, i) => cell === String(first + i)));
  const isIndexed = row[0] === '' && next[0] === '0';
  if (!isValue(row[0] ?? '')) return (row.length > 2 || isIndexed) && counts(row.slice(1));
  return row.length > 1 && row[0] === '0' && counts(row) && (row.length > 2 || next.some((cell) => /[.,]/.test(cell)));
}

/** Such as `s,-,-`, where a dash says that a column has no unit. */
function isUnitsRow(row: readonly string[]): boolean {
  return !row.some((cell) => /\d/.test(cell)) && (row[0] === '' || row.some((cell) => cell !== '' && !isValue(cell)));
}

/** A mark before exactly three digits, as in `1,234`, may group thousands, and so proves nothing. */
function provenMark(cells: readonly string[]): DecimalMark | undefined {
  const proof = cells.find((cell) => /[.,]/.test(cell) && !/^[-+]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*$/.test(cell));
  if (proof === undefined) return undefined;
  return proof.lastIndexOf(',') > proof.lastIndexOf('.') ? ',' : '.';
}

function likelyMark(cells: readonly string[]): DecimalMark {
  if (!cells.some((cell) => cell.includes(','))) return '.';
  // Beside whole numbers such as 794, the comma in 1,295 groups thousands.
  return cells.some((cell) => /^-?\d{3}$/.test(cell)) ? '.' : ',';
}

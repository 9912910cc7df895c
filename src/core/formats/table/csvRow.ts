/** Text that a spreadsheet would run as a formula, or that already looks guarded against it. */
const FORMULA = /^'*(\s*[=+\-@]|[\t\r])/;

/** A cell of a CSV file. Text that a spreadsheet would take for a formula gets an apostrophe in front. */
export function csvCell(value: string | number): string {
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : '';
  const text = FORMULA.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line, with its line end. */
export function csvRow(cells: readonly (string | number)[]): string {
  return `${cells.map(csvCell).join(',')}\n`;
}

/** Takes off the apostrophe that `csvCell` put on. */
export function unguardedCell(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

/** Microseconds and picovolts: finer than any recorder, and coarse enough to hide the noise of binary fractions. */
export function toSixDecimals(value: number): number {
  return Math.round(value * 1e6) / 1e6;
}

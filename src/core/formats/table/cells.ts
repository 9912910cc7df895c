/** A space stands for any run of spaces and tabs. */
export type Delimiter = ',' | ';' | '\t' | '|' | ' ';
export type DecimalMark = '.' | ',';

const MISSING = /^([-–—?.]{0,3}|[-+]?(nan|inf|infinity)|#?n\/?a|#nv|null|none|missing|#(value|num|div\/0)!)$/i;
const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const GROUPED = { '.': /^[-+]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?$/, ',': /^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/ };
const CLOCK =
  /(?:^|[\sT[])(?:(\d+):)?(\d+):(\d\d?(?:[.,]\d+)?)(?::(\d{3}))? ?([ap]m)?(?:Z|[-+]\d\d:?\d\d)?(?:$|[\s\]])/i;
const LONGEST_VALUE = 64;

export function splitCells(line: string, delimiter: Delimiter): string[] {
  if (delimiter === ' ') return (line.match(/"[^"]*"|'[^']*'|\S+/g) ?? []).map(bareCell);
  const cells: string[] = [];
  let start = 0;
  let isQuoted = false;
  for (let at = 0; at <= line.length; at++) {
    // A quote within a cell, as in 5" lead, is a plain character.
    if (line[at] === '"' && (isQuoted || /^\s*(=?$|")/.test(line.slice(start, at)))) isQuoted = !isQuoted;
    if (at < line.length && (isQuoted || line[at] !== delimiter)) continue;
    cells.push(bareCell(line.slice(start, at)));
    start = at + 1;
  }
  return cells;
}

/** Without the spaces, quotes and invisible characters around it. */
export function bareCell(cell: string): string {
  const text = cell
    .replaceAll('\x1a', '')
    .replace(/[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .trim();
  const inner = /^=?"(.*)"$/s.exec(text)?.[1].replaceAll('""', '"') ?? /^'(.*)'$/s.exec(text)?.[1];
  return inner?.trim() ?? text;
}

/** NaN for a missing value, and undefined for text. */
export function numberOfCell(cell: string, mark: DecimalMark): number | undefined {
  if (cell.length > LONGEST_VALUE) return undefined;
  if (MISSING.test(cell)) return NaN;
  const text = cell
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^'/, '')
    .replace(/^[−–]/, '-')
    .replace(/(?<=^[-+]?\d{1,3}(?:\D\d{3})*)['’\u00a0\u202f](?=\d{3}(\D|$))/g, '');
  const plain = (GROUPED[mark].test(text) ? text.replaceAll(mark === '.' ? ',' : '.', '') : text).replace(',', '.');
  if (!PLAIN_NUMBER.test(plain)) return undefined;
  return Number.isFinite(Number(plain)) ? Number(plain) : NaN;
}

/** The seconds of a time such as `1:02.5` or `2024-03-01 14:01:02.500`. A date beside it is ignored. */
export function secondsOfClock(cell: string): number | undefined {
  const match = cell.length > LONGEST_VALUE ? null : CLOCK.exec(cell);
  if (!match) return undefined;
  const [, hours = '0', minutes, seconds, milliseconds = '0', half] = match;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return hour * 3600 + Number(minutes) * 60 + Number(seconds.replace(',', '.')) + Number(milliseconds) / 1000;
}

/** Whether a cell holds a number, a time or a mark for a missing value. An empty cell holds none. */
export function isValue(cell: string): boolean {
  return cell !== '' && (numberOfCell(cell, '.') ?? numberOfCell(cell, ',') ?? secondsOfClock(cell)) !== undefined;
}

import { normalUnit } from '../../recording/normalUnit.ts';
import { microvoltsPerUnit } from '../../recording/units.ts';
import { type Delimiter, splitCells } from './cells.ts';
import { unguardedCell } from './csvRow.ts';

export interface ColumnHeading {
  /** '' where the table has none. */
  readonly label: string;
  /** Undefined where the table states none. */
  readonly unit?: string;
}

const SECONDS_PER_UNIT: readonly (readonly [RegExp, number])[] = [
  [/^(s|secs?|seconds?|sek|sekunden)$/i, 1],
  [/^(ms|msecs?|millis|millisecs?|milliseconds?)$/i, 1e-3],
  [/^([uµμ]s|[uµμ]secs?|micros|microseconds?)$/i, 1e-6],
  [/^(ns|nanoseconds?)$/i, 1e-9],
  [/^(mins?|minutes?)$/i, 60],
  [/^(h|hours?)$/i, 3600],
];
const OTHER_UNIT = /^(mmHg|kPa|bpm|%|g|°?C|Hz|#|samples?|(h+:)?m+:s+[.,]?\w*( .*)?)$/i;

/** Undefined for a unit that is no time. PhysioNet's tables may have one such as `0.001 sec`. */
export function secondsPerUnit(unit: string): number | undefined {
  const [, factor = '1', word] = /^(\d*\.?\d+ )?(.*)$/s.exec(unit) ?? [];
  const seconds = SECONDS_PER_UNIT.find(([pattern]) => pattern.test(word))?.[1];
  return seconds && seconds * Number(factor);
}

/** The labels and units in the lines above a table's values, whose rows have `width` cells (0 if there are none). */
export function readHeadings(lines: readonly string[], delimiter: Delimiter, width: number): ColumnHeading[] {
  const rows = joinQuotedLines(lines)
    .map((line) => headerCells(line.replace(/^\s*(#|%|\/\/) *(?=[^,;\t|])/, ''), delimiter, width))
    .filter((row) => row.some((cell) => /[^-=\s]/.test(cell)))
    .filter((row) => row.filter(Boolean).length >= Math.min(2, width) || (row[0] === '' && row.length >= width));
  const last = rows.at(-1) ?? [];
  const filled = last.filter(Boolean);
  const unitCount = filled.filter((cell) => isUnit(cell) || unbracketed(cell) !== cell).length;
  const hasUnitsRow = rows.length > 1 && unitCount > filled.length / 2;
  const units = hasUnitsRow ? last.map(unbracketed) : [];
  let labels = rows.at(hasUnitsRow ? -2 : -1) ?? [];
  // R leaves out the label of its row names. Otherwise, words that spaces part must match the columns one to one.
  if (delimiter === ' ' && labels.length === width - 1) labels = ['', ...labels];
  if (delimiter === ' ' && width > 0 && labels.length !== width) labels = [];
  return Array.from({ length: Math.max(width, labels.length) }, (_, c) => {
    const heading = splitUnit(
      unguardedCell(labels[c] ?? '')
        .replace('（', '(')
        .replace('）', ')')
        .replace(/\s+/g, ' '),
    );
    return units[c] && (normalUnit(units[c]) !== '' || heading.unit === undefined)
      ? { label: heading.label, unit: units[c] }
      : heading;
  });
}

function headerCells(line: string, delimiter: Delimiter, width: number): string[] {
  if (delimiter !== ' ') return splitCells(line, delimiter);
  const words = splitCells(line, ' ');
  const alternatives = [
    words,
    splitCells(line.trim().replace(/\s+(?![\s([#])/g, '\t'), '\t'),
    splitCells(line.trim().replace(/\s{2,}|\t/g, '\t'), '\t'),
    splitCells(line, ','),
  ];
  return alternatives.find((cells) => cells.length === width) ?? words;
}

/** A spreadsheet writes a heading of two lines within quotes. */
function joinQuotedLines(lines: readonly string[]): string[] {
  const joined: string[] = [];
  const isOpen = (line: string): boolean => line.split('"').length % 2 === 0;
  for (const line of lines) {
    const last = joined.at(-1);
    if (last !== undefined && isOpen(last) && /(^|[,;\t|])"[^"]*$/.test(last)) joined[joined.length - 1] += ` ${line}`;
    else joined.push(line);
  }
  return joined;
}

/** `AECG1 (uV)`, `AECG1 [uV]`, `AECG1_uV` and `time/ms` each hold a label and a unit. */
function splitUnit(text: string): ColumnHeading {
  const [, label, bracket, unit] = /^(.*?) ?([([])([^()[\]]*)[)\]]$/.exec(text) ?? [];
  // Round brackets often hold a remark, as in `Abdomen (left)`.
  if (unit !== undefined && (isUnit(unit.trim()) || (bracket === '[' && !/^\d*$/.test(unit))))
    return { label, unit: unit.trim() };
  const [, stem, suffix = ''] = /^(.+?)(?: in |[ _/,]+)([^ _/,]+)$/.exec(text) ?? [];
  // A lone V is the name of a chest lead.
  const isVoltage = suffix.length > 1 && microvoltsPerUnit(normalUnit(suffix)) !== undefined;
  const isTime = secondsPerUnit(suffix) !== undefined && TIME_LABEL.test(stem);
  return isVoltage || isTime ? { label: stem, unit: suffix } : { label: text };
}

export const TIME_LABEL =
  /^t$|(^|[^a-z])(time|timestamp|datetime|elapsed|clock|onset|zeit|uhrzeit|temps|tiempo|tempo|tijd|czas|время)($|[^a-z])/i;

function isUnit(text: string): boolean {
  const unit = normalUnit(text);
  return unit === '' || (microvoltsPerUnit(unit) ?? secondsPerUnit(unit)) !== undefined || OTHER_UNIT.test(unit);
}

function unbracketed(cell: string): string {
  return cell.replace(/^[([](.*)[)\]]$/, '$1').trim();
}

/** The seconds in a unit of a column whose heading gives a unit of time, as its unit or as its whole label. */
export function secondsPerValue({ label, unit }: ColumnHeading): number | undefined {
  return secondsPerUnit(unit ?? (/^[hs]$/i.test(label) && label !== 's' ? '' : label));
}

import { csvRow, toSixDecimals } from '../formats/table/csvRow.ts';
import { LABEL_COLUMNS, type LaidOutTable, type TableCell, textOf } from './layOutTable.ts';

export interface TableFormat {
  readonly label: string;
  readonly extension: string;
  write(tables: readonly LaidOutTable[]): string;
}

const eachOf =
  (write: (table: LaidOutTable) => string[]) =>
  (tables: readonly LaidOutTable[]): string =>
    tables.map((table) => `${write(table).join('\n')}\n`).join('\n');

export const TABLE_FORMATS = {
  text: { label: 'Text', extension: '.txt', write: eachOf(asText) },
  csv: { label: 'CSV', extension: '.csv', write: asCsv },
  markdown: { label: 'Markdown', extension: '.md', write: eachOf(asMarkdown) },
  latex: { label: 'LaTeX', extension: '.tex', write: eachOf(asLatex) },
} as const satisfies Record<string, TableFormat>;

/** A name from a file may hold a line break, or an escape sequence for the terminal. */
const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
const isLabel = (column: number): boolean => column < LABEL_COLUMNS.length;

/** The header, body and foot with each cell escaped, and padded so that the columns line up. */
function aligned({ header, body, foot }: LaidOutTable, escape: (text: string) => string): string[][][] {
  const parts = [[header], body, foot].map((rows) => rows.map((row) => row.map((cell) => escape(textOf(cell)))));
  const widths = header.map((_, i) => parts.flat().reduce((widest, row) => Math.max(widest, row[i].length), 3));
  const pad = (cell: string, i: number): string => (isLabel(i) ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  return parts.map((rows) => rows.map((row) => row.map(pad)));
}

function asText(table: LaidOutTable): string[] {
  const [[header], body, foot] = aligned(table, oneLine).map((rows) => rows.map((row) => row.join('  ')));
  const rule = '-'.repeat(header.length);
  return [table.title, header, rule, ...body, rule, ...foot, '', ...table.notes.map(oneLine)];
}

/** One rectangle for all measures, with numbers at full precision. */
function asCsv(tables: readonly LaidOutTable[]): string {
  const header = tables[0].header;
  const valueOf = (cell: TableCell): string | number => (typeof cell === 'string' ? cell : toSixDecimals(cell.value));
  const rows = tables.flatMap(({ title, body, foot, notes }) => {
    const noteRows = notes.map((note) => header.map((_, i) => ['Note', note][i] ?? ''));
    return [
      ...body.map((row) => [title, 'recording', ...row.map(valueOf)]),
      ...foot.map((row) => [title, 'summary', ...row.map(valueOf)]),
      ...noteRows.map((row) => [title, 'note', ...row]),
    ];
  });
  return [['Measure', 'Row', ...header], ...rows].map(csvRow).join('');
}

function asMarkdown(table: LaidOutTable): string[] {
  const escape = (text: string): string => oneLine(text).replace(/[\\`*_[\]<>|&~$]/g, '\\$&');
  const [[header], body, foot] = aligned(table, escape);
  const rule = header.map(({ length }, i) => (isLabel(i) ? '-'.repeat(length) : ':'.padStart(length, '-')));
  const lines = [header, rule, ...body, ...foot].map((row) => `| ${row.join(' | ')} |`);
  return [`**${escape(table.title)}**`, '', ...lines, '', table.notes.map(escape).join(' ')];
}

const LATEX_COMMANDS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\texttt{"}',
  '`': '\\textasciigrave{}',
  '²': '\\textsuperscript{2}',
  // After the `\\` that ends a row, these would be read as its options.
  '[': '{[}',
  '*': '{*}',
};

/** It needs no package. */
function asLatex(table: LaidOutTable): string[] {
  const escape = (text: string): string =>
    oneLine(text)
      .replace(/[\\~^<>|"`²[*{}$&#_%]/g, (character) => LATEX_COMMANDS[character] ?? `\\${character}`)
      .replace(/-(?=-)/g, '-{}')
      .replace(/^-(?=[\d.]+$)/, '$$-$$');
  const parts = aligned(table, escape).flatMap((rows) => [...rows.map((row) => `${row.join(' & ')} \\\\`), '\\hline']);
  return [
    '\\begin{table}',
    '\\centering',
    `\\caption{${escape(`${table.title}. ${table.notes.join(' ')}`)}}`,
    `\\begin{tabular}{${table.header.map((_, i) => (isLabel(i) ? 'l' : 'r')).join('')}}`,
    '\\hline',
    ...parts,
    '\\end{tabular}',
    '\\end{table}',
  ];
}

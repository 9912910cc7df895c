import type { Scoring } from './comparison.ts';
import { type MeasureKey, MEASURES } from './measures.ts';
import { tableNotes } from './tableNotes.ts';
import { type Column, formatCell, formatMean, type Table } from './tabulate.ts';

/** Words, or a number with its rounded form. */
export type TableCell = string | { readonly value: number; readonly text: string };

export interface SummaryRow {
  readonly label: string;
  readonly cells: readonly TableCell[];
}

/** A table as every format prints it. */
export interface LaidOutTable {
  readonly title: string;
  readonly header: readonly string[];
  readonly body: readonly (readonly TableCell[])[];
  readonly foot: readonly (readonly TableCell[])[];
  readonly notes: readonly string[];
}

/** The columns that come before the beat sets'. */
export const LABEL_COLUMNS = ['Recording', 'Subject', 'Reference'];

export const textOf = (cell: TableCell): string => (typeof cell === 'string' ? cell : cell.text);

export function referenceLabel({ measure, recordings }: Table, row: number): string {
  const { reference, waveformReference } = recordings[row];
  return (MEASURES[measure].group === 'Waveform' ? waveformReference : reference) ?? 'none';
}

function summaryRows({ measure, recordings, columns }: Table): SummaryRow[] {
  const figure = (value: number | null | undefined, key: MeasureKey = measure): TableCell =>
    typeof value === 'number' ? { value, text: formatMean(value, key) } : 'n/a';
  const row = (label: string, cell: (column: Column) => TableCell): SummaryRow => ({ label, cells: columns.map(cell) });
  return [
    row('Mean', ({ summary }) => figure(summary?.mean)),
    row('95% interval from', ({ summary }) => figure(summary?.interval?.[0])),
    row('95% interval to', ({ summary }) => figure(summary?.interval?.[1])),
    row('Recordings', ({ counted }) => `${counted.length} of ${recordings.length}`),
    row('Subjects', ({ summary }) => String(summary?.subjects ?? 0)),
    ...(measure === 'runTimeS'
      ? []
      : [row('Mean run time (s)', ({ meanRunTimeS }) => figure(meanRunTimeS, 'runTimeS'))]),
  ];
}

export function layOutTable(table: Table, scoring: Scoring): LaidOutTable {
  const { measure, recordings, columns } = table;
  return {
    title: MEASURES[measure].label,
    header: [...LABEL_COLUMNS, ...columns.map(({ name }) => name)],
    body: recordings.map(({ name, subject }, row) => [
      name,
      subject,
      referenceLabel(table, row),
      ...columns
        .map(({ cells }) => cells[row])
        .map((cell) => (typeof cell === 'number' ? { value: cell, text: formatCell(cell, measure) } : cell)),
    ]),
    foot: summaryRows(table).map(({ label, cells }) => [label, '', '', ...cells]),
    notes: tableNotes(table, scoring),
  };
}

import { type ReactNode, useRef, useState } from 'react';
import { LABEL_COLUMNS, referenceLabel } from '../../../core/comparison/layOutTable.ts';
import { MEASURES } from '../../../core/comparison/measures.ts';
import { bestOf, type Column, findSet, formatCell, formatMean, type Table } from '../../../core/comparison/tabulate.ts';
import { isFlattered } from '../../../core/comparison/trainedOn.ts';
import { ROW_HEIGHT_PX, useRowWindow } from '../../ui/useRowWindow.ts';
import { Icon } from '../../ui/Icon.tsx';
import { SetName } from '../SetName.tsx';

interface ScoreTableProps {
  table: Table;
  onOpen(row: number, setName: string | null): void;
}

/** Worst first, and before them those without a value: the recordings that deserve a look. */
function rowOrder({ recordings, columns, measure }: Table, sortName: string | null): number[] {
  const rows = [...recordings.keys()];
  const cells = columns.find(({ name }) => name === sortName)?.cells;
  if (!cells) return rows;
  const sign = MEASURES[measure].best === 'low' ? -1 : 1;
  const rank = (row: number): number => (typeof cells[row] === 'number' ? sign * cells[row] : -Number.MAX_VALUE);
  return rows.sort((a, b) => rank(a) - rank(b));
}

export function ScoreTable({ table, onOpen }: ScoreTableProps): ReactNode {
  const { measure, recordings, columns } = table;
  const scroller = useRef<HTMLDivElement>(null);
  const { first, end } = useRowWindow(scroller, -1);
  const [sortName, setSortName] = useState<string | null>(null);
  const order = rowOrder(table, sortName);
  const direction = MEASURES[measure].best === 'low' ? 'descending' : 'ascending';
  const spacer = (rowCount: number): ReactNode =>
    rowCount > 0 && <tr aria-hidden style={{ height: rowCount * ROW_HEIGHT_PX }} />;
  const summaryRow = (label: string, text: (column: Column) => string | false | null | undefined): ReactNode => (
    <tr>
      <th scope="row" colSpan={LABEL_COLUMNS.length}>
        {label}
      </th>
      {columns.map((column) => (
        <td key={column.name}>{text(column) || <span className="muted">n/a</span>}</td>
      ))}
    </tr>
  );

  return (
    <div ref={scroller} className="compare-scroller">
      <table className="compare-table compare-study-table" aria-label={MEASURES[measure].label}>
        <thead>
          <tr>
            {LABEL_COLUMNS.map((label) => (
              <th key={label} scope="col" className="compare-label">
                {label}
              </th>
            ))}
            {columns.map(({ name }) => (
              <th key={name} scope="col" aria-label={name} aria-sort={name === sortName ? direction : undefined}>
                <button
                  type="button"
                  title={`${name}: sort with the worst first`}
                  onClick={() => setSortName(name === sortName ? null : name)}
                >
                  {name === sortName && <Icon name={direction === 'ascending' ? 'up' : 'down'} />}
                  <SetName name={name} />
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {spacer(first)}
          {order.slice(first, end).map((row) => (
            <RecordingRow key={row} table={table} row={row} onOpen={onOpen} />
          ))}
          {spacer(order.length - end)}
        </tbody>
        <tfoot>
          {summaryRow('Mean', ({ summary }) => summary && formatMean(summary.mean, measure))}
          {summaryRow('95% interval', ({ summary }) =>
            summary?.interval?.map((e) => formatMean(e, measure)).join(' to '),
          )}
          {summaryRow(
            'Recordings (subjects)',
            ({ counted, summary }) => `${counted.length} of ${recordings.length} (${summary?.subjects ?? 0})`,
          )}
          {measure !== 'runTimeS' &&
            summaryRow('Mean run time (s)', ({ meanRunTimeS: s }) => s !== null && formatCell(s, 'runTimeS'))}
        </tfoot>
      </table>
    </div>
  );
}

function RecordingRow({ table, row, onOpen }: ScoreTableProps & { row: number }): ReactNode {
  const { measure, columns } = table;
  const recording = table.recordings[row];
  const best = bestOf(
    columns.map(({ cells }) => cells[row]),
    measure,
  );
  return (
    <tr style={{ height: ROW_HEIGHT_PX }}>
      <th scope="row" className="compare-label">
        <button type="button" title={recording.name} onClick={() => onOpen(row, null)}>
          <span className="one-line">{recording.name}</span>
        </button>
      </th>
      {[recording.subject, referenceLabel(table, row)].map((text, i) => (
        <td key={i} className="compare-label muted one-line" title={text}>
          {text}
        </td>
      ))}
      {columns.map(({ name, cells }) => {
        const cell = cells[row];
        const set = findSet(recording, name);
        const runTimeS = measure === 'runTimeS' ? undefined : set?.scores.runTimeS;
        return (
          <td key={name} data-gap={typeof cell === 'string' ? cell : undefined} data-best={cell === best}>
            <button
              type="button"
              title={[`Open ${recording.name} at ${name}`, set?.error, ...(set?.warnings ?? [])]
                .filter(Boolean)
                .join('\n')}
              onClick={() => onOpen(row, name)}
            >
              {isFlattered(set, measure) && (
                <span className="caution inline" role="img" aria-label="Trained on this subject">
                  <Icon name="warning" />
                </span>
              )}
              {typeof cell === 'number' && typeof runTimeS === 'number' && <small>{runTimeS.toFixed(1)} s</small>}
              <span className="compare-value">{formatCell(cell, measure)}</span>
            </button>
          </td>
        );
      })}
    </tr>
  );
}

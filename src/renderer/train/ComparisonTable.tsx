import type { ReactNode } from 'react';
import { mean } from '../../core/signal/statistics.ts';
import type { ComparisonRow, ModelComparison } from '../../main/api/trainingModel.ts';

type Pair = Pick<ComparisonRow, 'oldValue' | 'newValue'>;

/** The old and the new model side by side, a table for each measure. */
export function ComparisonTable({ comparison, name }: { comparison: ModelComparison; name: string }): ReactNode {
  const { old, rows } = comparison;
  return (
    <>
      {[...Map.groupBy(rows, ({ measure }) => measure)].map(([measure, own]) => {
        const recorded = own.filter(({ isRecording }) => isRecording);
        const line = (row: ComparisonRow): ReactNode => (
          <Line key={row.on} label={row.seenByOld ? `${row.on} *` : row.on} pair={row} />
        );
        return (
          <table key={measure} className="train-table train-comparison">
            <thead>
              <tr>
                <th>{measure}</th>
                <th title={old?.name}>{old?.name ?? 'Old'}</th>
                <th title={name}>{name}</th>
                <th>Change</th>
              </tr>
            </thead>
            <tbody>
              {recorded.map(line)}
              {recorded.length > 1 && <Line label="Mean of the recordings" pair={meanOf(recorded)} isMean />}
              {own.filter(({ isRecording }) => !isRecording).map(line)}
            </tbody>
          </table>
        );
      })}
      {!old && <p className="muted">No earlier model could be run beside it.</p>}
      {rows.some(({ seenByOld }) => seenByOld) && (
        <p className="caution">* {old?.name} was trained on this signal or its subject, which flatters its figure.</p>
      )}
    </>
  );
}

function Line({ label, pair, isMean }: { label: string; pair: Pair; isMean?: boolean }): ReactNode {
  const { oldValue, newValue } = pair;
  const change = oldValue === null ? null : Math.round(10 * (newValue - oldValue)) / 10;
  return (
    <tr className={isMean ? 'train-mean' : undefined}>
      <td title={label}>{label}</td>
      <td>{oldValue?.toFixed(1) ?? '–'}</td>
      <td>{newValue.toFixed(1)}</td>
      <td className={!change ? 'muted' : change > 0 ? 'train-better' : 'problem'}>
        {change === null ? '–' : `${change > 0 ? '+' : change < 0 ? '−' : ''}${Math.abs(change).toFixed(1)}`}
      </td>
    </tr>
  );
}

function meanOf(pairs: readonly Pair[]): Pair {
  const olds = pairs.flatMap(({ oldValue }) => oldValue ?? []);
  return {
    oldValue: olds.length === pairs.length ? mean(olds) : null,
    newValue: mean(pairs.map(({ newValue }) => newValue)),
  };
}

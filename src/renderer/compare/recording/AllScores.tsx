import type { ReactNode } from 'react';
import { MEASURE_KEYS, MEASURES } from '../../../core/comparison/measures.ts';
import { beatNote, WAVEFORM_NOTE } from '../../../core/comparison/tableNotes.ts';
import { bestOf, cellOf, findSet, formatCell } from '../../../core/comparison/tabulate.ts';
import { Notice } from '../../ui/Notice.tsx';
import { SetName } from '../SetName.tsx';
import { type ScoredRows, useRows } from '../useRows.ts';
import type { Lanes } from './useLanes.ts';

/** Every measure for the lanes shown. Waveform scores take longer, so `beatRows` stand in until they come. */
export function AllScores({ lanes, beatRows }: { lanes: Lanes; beatRows: ScoredRows | undefined }): ReactNode {
  const full = useRows(lanes.recording.id, lanes.choices.scoring, true);
  const scored = full.isCurrent ? full.data : beatRows;
  if (!scored) return <Notice title="Scoring…" />;
  const [row] = scored.rows;
  const sets = lanes.shown.flatMap(({ set }) => findSet(row, set.name) ?? []);
  if (sets.length === 0) {
    return (
      <Notice title="Nothing to score">
        <p>Tick a lane above, or run more methods.</p>
      </Notice>
    );
  }
  const isScored = { Beats: row.reference !== null, Waveform: scored.waveforms && row.waveformReference !== null };
  const keys = MEASURE_KEYS.filter((key) => ({ ...isScored, 'Without a reference': true })[MEASURES[key].group]);
  const truth = row.waveformReference === 'scalp' ? 'the scalp channel' : 'the clean fetal ECG';
  return (
    <div className="compare-scroller" role="region" aria-label="All scores" tabIndex={0} aria-busy={!full.isCurrent}>
      <table className="compare-table compare-dense">
        <thead>
          <tr>
            <th scope="col" className="compare-label">
              Measure
            </th>
            {sets.map(({ name }) => (
              <th key={name} scope="col">
                <SetName name={name} />
              </th>
            ))}
          </tr>
        </thead>
        {[...Map.groupBy(keys, (key) => MEASURES[key].group)].map(([group, own]) => (
          <tbody key={group}>
            {own.map((key) => {
              const cells = sets.map(({ name }) => cellOf(row, name, key));
              const best = bestOf(cells, key);
              return (
                <tr key={key}>
                  <th scope="row" className="compare-label">
                    {MEASURES[key].label}
                  </th>
                  {cells.map((cell, i) => (
                    <td key={i} data-best={cell === best} data-gap={typeof cell === 'string' ? cell : undefined}>
                      {formatCell(cell, key)}
                    </td>
                  ))}
                </tr>
              );
            })}
          </tbody>
        ))}
      </table>
      <p className="compare-notes muted">
        {isScored.Beats ? beatNote([row], scored.scoring) : 'Beat scores need a reference.'}{' '}
        {row.waveformReference === null
          ? 'Waveform scores are of the fetal ECG, and need a scalp channel or a clean fetal signal.'
          : scored.waveforms
            ? `The reference waveform is ${truth}. ${WAVEFORM_NOTE}`
            : (full.error ?? 'The waveforms are being scored…')}{' '}
        {sets.flatMap(({ name, error }) => (error === null ? [] : `${name}: ${error}`)).join(' ')}
      </p>
    </div>
  );
}

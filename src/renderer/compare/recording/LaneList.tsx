import type { ReactNode } from 'react';
import type { ComparedRecording } from '../../../core/comparison/comparison.ts';
import { MEASURES } from '../../../core/comparison/measures.ts';
import { cellOf, findSet, formatCell } from '../../../core/comparison/tabulate.ts';
import { signalLanes } from '../../review/signalLanes.ts';
import { cssColour } from '../../strip/palette.ts';
import { Icon } from '../../ui/Icon.tsx';
import { Checklist } from '../Checklist.tsx';
import { toggled } from '../choices.ts';
import type { Lanes } from './useLanes.ts';

const WITH_REFERENCE = [
  ['f1', 'F1 %'],
  ['fn', 'Missed'],
  ['fp', 'False'],
  ['runTimeS', 'Run, s'],
] as const;
const WITHOUT_REFERENCE = [
  ['agreement', 'Agrees %'],
  ['beatCount', 'Beats'],
  ['runTimeS', 'Run, s'],
] as const;

interface LaneListProps {
  lanes: Lanes;
  row: ComparedRecording | undefined;
  isCurrent: boolean;
}

/** Every beat set with its main scores and a box that shows it, then the runs that gave none, then the channels. */
export function LaneList({ lanes, row, isCurrent }: LaneListProps): ReactNode {
  const { all, reference, active, choices, choose } = lanes;
  const { hiddenNames, channelLabels } = choices;
  const columns = reference ? WITH_REFERENCE : WITHOUT_REFERENCE;
  const channels = [...new Set(signalLanes(lanes.recording, undefined, true).map(({ label }) => label))];
  return (
    <div className="compare-lane-list" aria-busy={!isCurrent}>
      <table className="compare-table" aria-label="Lanes">
        <thead>
          <tr>
            <th scope="col" className="compare-label">
              Lane
            </th>
            {columns.map(([key, label]) => (
              <th key={key} scope="col" title={MEASURES[key].label}>
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {all.map((lane) => {
            const { id, name } = lane.set;
            const scored = row && findSet(row, name);
            const warnings = scored?.warnings.join('\n');
            return (
              <tr key={id} data-active={id === active?.set.id} onClick={() => lanes.activate(name)}>
                <th scope="row" className="compare-label compare-name">
                  <div className="inline">
                    <input
                      type="checkbox"
                      aria-label={`Show ${name}`}
                      disabled={lane === reference}
                      checked={lane === reference || !hiddenNames.includes(name)}
                      onChange={() => choose({ hiddenNames: toggled(hiddenNames, name) })}
                    />
                    <span className="compare-swatch" style={{ background: cssColour(lane.colour) }} />
                    <span className="one-line" title={name}>
                      {name}
                    </span>
                    {warnings && (
                      <span className="caution inline" role="img" aria-label={warnings} title={warnings}>
                        <Icon name="warning" />
                      </span>
                    )}
                  </div>
                </th>
                {lane === reference ? (
                  <td colSpan={columns.length} className="muted">
                    the reference, {lane.beats.samples.length.toLocaleString('en')} beats
                  </td>
                ) : (
                  columns.map(([key]) => {
                    const cell = row && scored ? cellOf(row, name, key) : undefined;
                    return (
                      <td key={key} data-gap={typeof cell === 'string' ? cell : undefined}>
                        {cell === undefined || (!isCurrent && cell === 'no reference') ? '…' : formatCell(cell, key)}
                      </td>
                    );
                  })
                )}
              </tr>
            );
          })}
          {row?.sets
            .filter(({ name, state }) => state !== 'done' && !all.some(({ set }) => set.name === name))
            .map(({ name, state, error }) => (
              <tr key={name}>
                <th scope="row" className="compare-label compare-name compare-indent one-line" title={name}>
                  {name}
                </th>
                <td colSpan={columns.length} data-gap={state} className="compare-wrap">
                  {error === null ? state : `${state}: ${error}`}
                </td>
              </tr>
            ))}
        </tbody>
      </table>
      <details>
        <summary>Channels</summary>
        <Checklist
          label="Channels"
          items={channels}
          isChecked={(label) => channelLabels.includes(label)}
          onToggle={(label) => choose({ channelLabels: toggled(channelLabels, label) })}
        />
      </details>
    </div>
  );
}

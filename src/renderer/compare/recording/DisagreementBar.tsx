import type { ReactNode } from 'react';
import { formatTime } from '../../strip/formatTime.ts';
import { MarkIcon } from '../../strip/MarkIcon.tsx';
import { FAULT_COLOURS } from '../../strip/paintFaults.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { formatCount } from '../../ui/format.ts';
import type { Lanes } from './useLanes.ts';

/** The bar under the strip: the key to the faults, the way from one to the next, and what to do with a selection. */
export function DisagreementBar({ lanes }: { lanes: Lanes }): ReactNode {
  const { disagreements, reference, selection, active } = lanes;
  return (
    <div className="compare-foot" role="group" aria-label="Disagreements">
      <div className="compare-bar">
        <CommandButton command="compare.previous" variant="quiet">
          Previous
        </CommandButton>
        <CommandButton command="compare.next" variant="quiet">
          Next
        </CommandButton>
        <span className="grow one-line">{formatCount(disagreements.length, 'disagreement')}</span>
        <span className="inline">
          <MarkIcon shape="missed" colour={FAULT_COLOURS.missed} />
          {reference ? 'Missed' : 'Most others have it'}
        </span>
        <span className="inline compare-gap">
          <MarkIcon shape="extra" colour={FAULT_COLOURS.extra} />
          {reference ? 'False' : 'Half or more lack it'}
        </span>
      </div>
      <div className="compare-bar">
        <CommandButton command="compare.take">Take into my set</CommandButton>
        <span className="grow one-line muted" role="status">
          {selection
            ? `${active?.set.name}, ${formatTime(selection.startS, 2)} to ${formatTime(selection.endS, 2)}`
            : 'Drag across a lane to select a stretch'}
        </span>
        <CommandButton command="edit.undo" variant="quiet" />
        <CommandButton command="compare.review" variant="quiet" />
      </div>
    </div>
  );
}

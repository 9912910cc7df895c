import { type ReactNode, useEffect, useRef } from 'react';
import type { Lane } from '../strip/lanes.ts';
import { hideLane, stepGain } from './commands/laneCommands.ts';
import type { Review } from './Review.ts';

/** A lane's label and gain. Its buttons stay out of the tab order, since keys do the same for the active lane. */
export function LaneHead({ review, lane }: { review: Review; lane: Lane }): ReactNode {
  const head = useRef<HTMLDivElement>(null);
  const isActive = review.activeLane.id === lane.id;
  useEffect(() => {
    if (isActive) head.current?.scrollIntoView({ block: 'nearest' });
  }, [isActive]);
  const role = review.shownLanes.find(({ id }) => id === lane.id)?.role;
  const button = (sign: string, action: string, key: string, run: () => void): ReactNode => (
    <button
      type="button"
      tabIndex={-1}
      aria-label={`${action} ${lane.label}`}
      title={`${action} ${lane.label} (${key})`}
      onMouseDown={(event) => event.preventDefault()}
      onClick={(event) => {
        event.stopPropagation();
        run();
      }}
    >
      {sign}
    </button>
  );
  return (
    <div
      ref={head}
      role="group"
      aria-label={`Lane ${lane.label}`}
      className="review-head review-lane-head"
      data-active={isActive}
      onClick={() => review.store.setState({ activeLaneId: lane.id })}
    >
      <div className="one-line" title={`${lane.label} (${role})`}>
        <b>{lane.label}</b>
        {(role === 'scalp' || role === 'thoracic') && <span className="muted"> {role}</span>}
      </div>
      <div className="review-gain">
        <span className="grow">×{Number((lane.trace?.gain ?? 1).toPrecision(2))}</span>
        {button('−', 'Less gain in', '[', () => stepGain(review, [lane.id], -1))}
        {button('+', 'More gain in', ']', () => stepGain(review, [lane.id], 1))}
        {button('✕', 'Hide', 'H', () => hideLane(review, lane.id))}
      </div>
    </div>
  );
}

import { type ReactNode, useEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { describeChange } from '../../../core/review/describeChange.ts';
import { formatTime } from '../../strip/formatTime.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { formatShare } from '../../ui/format.ts';
import type { Review } from '../Review.ts';
import { goToStretch } from './stepQueue.ts';

/** A day's recording can have thousands: the list holds this many on each side of the current one. */
const LISTED_EACH_WAY = 50;

export function StretchList({ review }: { review: Review }): ReactNode {
  const { stretches, current, fix } = useStore(review.queue.store);
  const currentRow = useRef<HTMLLIElement>(null);
  const middle = current ? stretches.indexOf(current) : review.queue.lastIndex;
  useEffect(() => void currentRow.current?.scrollIntoView({ block: 'nearest' }), [current?.startS, middle]);
  return (
    <ul>
      {stretches.slice(Math.max(0, middle - LISTED_EACH_WAY), middle + LISTED_EACH_WAY).map((stretch) => (
        <li key={stretch.startS} ref={stretch === current ? currentRow : undefined}>
          <button
            type="button"
            className="queue-stretch"
            aria-current={stretch === current}
            title={`${stretch.reason} (${(stretch.endS - stretch.startS).toFixed(1)} s)`}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => review.act(() => goToStretch(review, stretch))}
          >
            <span>{formatTime(Math.floor(stretch.startS), 0)}</span>
            <span className={stretch === current ? 'grow' : 'muted one-line grow'}>
              {stretch.reason}
              {stretch === current && fix && <b>{`Fix: ${describeChange(fix, review.state.recording.rate)}`}</b>}
            </span>
            <span className="muted">{formatShare(Math.min(0.99, stretch.doubt))}</span>
          </button>
        </li>
      ))}
      <li className="review-actions queue-rest">
        <CommandButton command="queue.acceptRest" />
      </li>
    </ul>
  );
}

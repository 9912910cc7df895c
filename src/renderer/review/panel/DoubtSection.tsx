import { type ReactNode, useEffect, useRef } from 'react';
import { formatTime } from '../../strip/formatTime.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { goToDoubt } from '../doubts.ts';
import type { Review } from '../Review.ts';
import { useDoubts } from '../useReview.ts';

/** A day's recording can have thousands: the list holds this many on each side of the cursor. */
const LISTED_EACH_WAY = 100;

export function DoubtSection({ review }: { review: Review }): ReactNode {
  const doubts = useDoubts(review);
  const { cursorS } = review.state;
  const lastBegun = doubts.findLastIndex(({ startS }) => startS <= cursorS);
  const current = doubts[lastBegun]?.endS >= cursorS ? doubts[lastBegun] : undefined;
  const currentRow = useRef<HTMLLIElement>(null);
  useEffect(() => void currentRow.current?.scrollIntoView({ block: 'nearest' }), [current?.startS]);
  const left = doubts.filter(({ settled }) => !settled).length;
  return (
    <section aria-label="Doubtful stretches" className="review-doubts">
      <header>
        <h3>Doubtful stretches</h3>
        {doubts.length > 0 && <span className="muted">{`${left} of ${doubts.length} left`}</span>}
      </header>
      {doubts.length === 0 ? (
        <p className="muted">{review.run ? 'The extraction listed none.' : 'They are listed after an extraction.'}</p>
      ) : (
        <>
          <div className="review-actions">
            <CommandButton command="move.doubtBack">Previous</CommandButton>
            <CommandButton command="move.doubtOn">Next</CommandButton>
          </div>
          <ul>
            {doubts.slice(Math.max(0, lastBegun - LISTED_EACH_WAY), lastBegun + LISTED_EACH_WAY).map((doubt) => (
              <li key={`${doubt.startS} ${doubt.reason}`} ref={doubt === current ? currentRow : undefined}>
                <button
                  type="button"
                  aria-current={doubt === current}
                  title={`${doubt.reason} (${(doubt.endS - doubt.startS).toFixed(1)} s)`}
                  onMouseDown={(event) => event.preventDefault()}
                  onClick={() => review.act(() => goToDoubt(review, doubt))}
                >
                  <span>{formatTime(Math.floor(doubt.startS), 0)}</span>
                  <span className="muted one-line grow">{doubt.reason}</span>
                  {doubt.settled && <span className="review-settled">✓</span>}
                </button>
              </li>
            ))}
          </ul>
        </>
      )}
    </section>
  );
}

import { type ReactNode, useEffect, useRef } from 'react';
import { formatTime } from '../../strip/formatTime.ts';
import type { Review } from '../Review.ts';
import { useReview } from '../useReview.ts';
import { revealRow, useRowsInSight } from '../../ui/useRowsInSight.ts';
import { goToSegment } from './segmentEdits.ts';
import { KINDS } from './segmentKinds.ts';
import { stretchOf } from './segmentRow.ts';

const ROW_HEIGHT = 24;

export function SegmentListSection({ review }: { review: Review }): ReactNode {
  const { segments, segmentId } = useReview(review);
  const scroller = useRef<HTMLDivElement>(null);
  const { first, end } = useRowsInSight(scroller, ROW_HEIGHT);
  const selectedIndex = segments.findIndex(({ id }) => id === segmentId);
  useEffect(() => revealRow(scroller.current, selectedIndex, ROW_HEIGHT), [selectedIndex]);
  return (
    <section aria-label="Segments" className="review-rows">
      <div ref={scroller}>
        {segments.length === 0 && <p className="muted">No segment is marked yet.</p>}
        <ul style={{ height: segments.length * ROW_HEIGHT, paddingTop: Math.min(first, segments.length) * ROW_HEIGHT }}>
          {segments.slice(first, end).map((segment) => {
            const { startS, endS } = stretchOf(segment, review);
            const detail = [segment.annotator !== review.annotator && segment.annotator, segment.note]
              .filter(Boolean)
              .join(': ');
            return (
              <li key={segment.id} style={{ height: ROW_HEIGHT }} aria-current={segment.id === segmentId}>
                <button
                  type="button"
                  className="inline"
                  title={`${(endS - startS).toFixed(1)} s. ${detail}`}
                  onMouseDown={(event) => event.preventDefault()}
                  onClick={() => review.act(() => goToSegment(review, segment))}
                >
                  <span className="segment-time">{formatTime(Math.floor(startS), 0)}</span>
                  <span className="segment-swatch" style={{ background: `var(--${KINDS[segment.kind].colour})` }} />
                  <span>{KINDS[segment.kind].label}</span>
                  <span className="muted one-line grow">{detail}</span>
                </button>
              </li>
            );
          })}
        </ul>
      </div>
    </section>
  );
}

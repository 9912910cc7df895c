import type { ReactNode } from 'react';
import { SEGMENT_KINDS } from '../../../core/beats/segments.ts';
import { formatTime } from '../../strip/formatTime.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import type { Review } from '../Review.ts';
import { useReview } from '../useReview.ts';
import { NoteField } from './NoteField.tsx';
import { selectedSegment } from './segmentEdits.ts';
import { KINDS } from './segmentKinds.ts';
import { mayChange, stretchOf } from './segmentRow.ts';
import './segments.css';

/** Marks the selected stretch, or changes the selected segment. */
export function MarkSection({ review }: { review: Review }): ReactNode {
  useReview(review);
  const hasStretch = review.selection.endS > review.selection.startS;
  const segment = hasStretch ? undefined : selectedSegment(review);
  const { startS, endS } = segment ? stretchOf(segment, review) : review.selection;
  const times = `${formatTime(startS, 2)} to ${formatTime(endS, 2)}`;
  const isOwn = segment !== undefined && mayChange(segment, review);
  return (
    <section aria-label="Mark a segment">
      <p role="status" className="one-line review-small">
        {segment && <b>{`${KINDS[segment.kind].label}, ${times}`}</b>}
        {hasStretch && <b>Mark {times} as</b>}
        {!segment && !hasStretch && <span className="muted">Drag along the Segments row, then mark.</span>}
      </p>
      <div className="review-actions segment-kinds">
        {SEGMENT_KINDS.map((kind) => (
          <CommandButton
            key={kind}
            command={`segment.${kind}`}
            disabled={!hasStretch && !isOwn}
            aria-pressed={segment?.kind === kind}
          >
            <span className="segment-swatch" style={{ background: `var(--${KINDS[kind].colour})` }} />
            <span className="grow">{KINDS[kind].label}</span>
          </CommandButton>
        ))}
        <CommandButton command="segment.remove" disabled={!isOwn}>
          Remove
        </CommandButton>
      </div>
      {segment && <NoteField key={segment.id} review={review} segment={segment} />}
    </section>
  );
}

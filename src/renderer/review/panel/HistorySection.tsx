import type { ReactNode } from 'react';
import { CommandButton } from '../../ui/CommandButton.tsx';
import type { Review } from '../Review.ts';
import { useReview } from '../useReview.ts';

export function HistorySection({ review }: { review: Review }): ReactNode {
  const { undo, redo } = useReview(review);
  return (
    <section aria-label="History">
      <div className="review-actions">
        <CommandButton command="edit.undo" disabled={undo === null} title={undo ?? undefined} />
        <CommandButton command="edit.redo" disabled={redo === null} title={redo ?? undefined} />
      </div>
      <p className="muted one-line" role="status">
        {review.editor.hasUnsaved ? 'Saving…' : undo === null ? 'Each edit is saved as you make it.' : `Saved: ${undo}`}
      </p>
    </section>
  );
}

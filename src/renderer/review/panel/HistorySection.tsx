import type { ReactNode } from 'react';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { useBackend } from '../../ui/workspace.ts';
import type { EditorState } from '../BeatEditor.ts';
import type { Review } from '../Review.ts';
import { useReview } from '../useReview.ts';

function describeSaving({ savingCount, failedLabel, undo }: EditorState, isBlocked: boolean): string {
  if (savingCount > 0) return 'Saving…';
  if (failedLabel !== null) return `Not saved: ${failedLabel}`;
  if (undo !== null) return `Saved: ${undo}`;
  return isBlocked ? 'Nothing can be saved just now.' : 'Each edit is saved as you make it.';
}

export function HistorySection({ review }: { review: Review }): ReactNode {
  const state = useReview(review);
  const { undo, redo, failedLabel } = state;
  const text = describeSaving(
    state,
    useBackend(({ lost, workspace }) => Boolean(lost ?? workspace?.problem)),
  );
  return (
    <section aria-label="History">
      <div className="review-actions">
        <CommandButton command="edit.undo" disabled={undo === null} title={undo ?? undefined} />
        <CommandButton command="edit.redo" disabled={redo === null} title={redo ?? undefined} />
      </div>
      <p className={`${failedLabel === null ? 'muted' : 'problem'} one-line`} role="status" title={text}>
        {text}
      </p>
    </section>
  );
}

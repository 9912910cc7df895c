import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { describeChange } from '../../../core/review/describeChange.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import type { Review } from '../Review.ts';

/** A re-tracking that is running, or waits for the annotator's word. */
export function RetrackActions({ review }: { review: Review }): ReactNode {
  const { progress, proposal } = useStore(review.queue.retracking.store);
  return (
    <>
      <p role="status">
        {proposal ? `Re-tracking would ${describeChange(proposal, review.state.recording.rate)}` : 'Re-tracking…'}
      </p>
      {progress !== null && <progress aria-label="Re-tracking" value={progress} />}
      <div className="review-actions">
        {proposal && (
          <>
            <CommandButton command="queue.previous">Previous</CommandButton>
            <CommandButton command="queue.next">Next</CommandButton>
            <CommandButton command="queue.takeProposal" variant="primary">
              Accept
            </CommandButton>
          </>
        )}
        <CommandButton command="queue.discard">{proposal ? 'Discard' : 'Stop'}</CommandButton>
      </div>
    </>
  );
}

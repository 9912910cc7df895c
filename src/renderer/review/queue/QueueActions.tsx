import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { formatShare } from '../../ui/format.ts';
import type { Review } from '../Review.ts';
import { describeErrorsLeft } from './describeErrorsLeft.ts';

export function QueueActions({ review }: { review: Review }): ReactNode {
  const state = useStore(review.queue.store);
  const { current, fix, checkedShare, problem } = state;
  return (
    <>
      {problem !== null ? (
        <p className="caution">{`Ranked by rhythm and confidence only. ${problem}`}</p>
      ) : (
        <p className="muted">
          {checkedShare < 1 ? `Checking against the signal: ${formatShare(checkedShare)}` : describeErrorsLeft(state)}
        </p>
      )}
      <div className="review-actions">
        <CommandButton command="queue.next">Next</CommandButton>
        <CommandButton command="queue.accept" disabled={!current}>
          {current?.isSilent ? 'Unusable' : 'Accept'}
        </CommandButton>
        <CommandButton command="queue.fix" disabled={!fix}>
          Fix
        </CommandButton>
        <CommandButton command="queue.retrack" title="Re-track this minute from my corrections; with Shift, all">
          Re-track
        </CommandButton>
      </div>
    </>
  );
}

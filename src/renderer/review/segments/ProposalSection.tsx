import { type ReactNode, useEffect } from 'react';
import { useStore } from 'zustand';
import { CommandButton } from '../../ui/CommandButton.tsx';
import type { Review } from '../Review.ts';
import { useReview } from '../useReview.ts';

/** The lanes are graded for as long as this is on screen. */
export function ProposalSection({ review }: { review: Review }): ReactNode {
  useReview(review);
  useEffect(() => review.quality.follow(), [review]);
  const { runs, failure } = useStore(review.quality.store);
  const { activeLane, selection, state } = review;
  const problem = review.quality.obstacle(activeLane) ?? failure;
  const here = runs[activeLane.id]?.find(({ startS, endS }) => startS <= state.cursorS && state.cursorS < endS);
  return (
    <section aria-label="Proposed quality">
      <header>
        <h3>Proposed quality</h3>
        <span className="muted one-line review-small segment-lane">
          {activeLane.label}
          {here && !problem && `: ${here.kind.slice(-1).toUpperCase()}`}
        </span>
      </header>
      {problem ? (
        <p className="muted review-small">{problem}</p>
      ) : (
        <div className="review-actions">
          <CommandButton command="segment.adopt">
            Adopt {selection.endS > selection.startS ? 'stretch' : 'page'}
          </CommandButton>
          <CommandButton
            command="segment.adoptAll"
            title="Adopts it in the whole recording, wherever you have marked no quality."
          >
            All
          </CommandButton>
        </div>
      )}
    </section>
  );
}

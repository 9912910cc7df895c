import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { QueueActions } from '../queue/QueueActions.tsx';
import { RetrackActions } from '../queue/RetrackActions.tsx';
import { StretchList } from '../queue/StretchList.tsx';
import type { Review } from '../Review.ts';
import '../queue/queue.css';

export function DoubtSection({ review }: { review: Review }): ReactNode {
  const { queue } = review;
  const { stretches, order } = useStore(queue.store);
  const isRetracking = useStore(queue.retracking.store, ({ progress, proposal }) => progress !== null || !!proposal);
  const hasSet = useStore(review.editor.store, ({ fetal }) => fetal.setId !== null);
  const isListed = hasSet && !queue.isHidden;
  return (
    <section aria-label="Review queue" className="review-list queue">
      <header>
        <h3>{isListed ? `Queue: ${stretches.length.toLocaleString('en')} left` : 'Queue'}</h3>
        {isListed && (
          <CommandButton command="queue.order" variant="quiet">
            {`By ${order}`}
          </CommandButton>
        )}
      </header>
      {queue.isHidden && <p className="muted">There is no queue while the machine’s beats are hidden.</p>}
      {!hasSet && !queue.isHidden && (
        <p className="muted">Extract the beats, or mark a few in a row and re-track from them.</p>
      )}
      {isListed && (isRetracking ? <RetrackActions review={review} /> : <QueueActions review={review} />)}
      {isListed && <StretchList review={review} />}
    </section>
  );
}

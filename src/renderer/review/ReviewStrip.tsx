import { type ReactNode, useMemo } from 'react';
import { useStore } from 'zustand';
import type { Heart } from '../../core/beats/beats.ts';
import { Strip } from '../strip/Strip.tsx';
import { HEARTS } from './BeatEditor.ts';
import { LaneHead } from './LaneHead.tsx';
import type { Review } from './Review.ts';
import { reviewGestures } from './reviewGestures.ts';
import { HEART_LABELS, reviewScene } from './reviewScene.ts';
import { withSegmentGestures } from './segments/withSegmentGestures.ts';
import { useDoubts, useReview } from './useReview.ts';

export function ReviewStrip({ review }: { review: Review }): ReactNode {
  useReview(review);
  useStore(review.quality.store);
  const scene = reviewScene(review, useDoubts(review));
  const gestures = useMemo(() => withSegmentGestures(review, reviewGestures(review)), [review]);
  return (
    <Strip
      viewport={review.viewport}
      scene={scene}
      gestures={gestures}
      renderHead={(lane) => {
        const heart = HEARTS.find((id) => id === lane.id);
        if (heart) return <RowHead review={review} heart={heart} />;
        if (scene.lanes.includes(lane)) return <LaneHead review={review} lane={lane} />;
        return (
          <div className="review-head review-row-head" title={lane.label}>
            <span className="one-line">{lane.label}</span>
          </div>
        );
      }}
    />
  );
}

function RowHead({ review, heart }: { review: Review; heart: Heart }): ReactNode {
  const isEdited = review.state.heart === heart;
  return (
    <div
      className="review-head review-row-head"
      data-active={isEdited}
      style={{ color: `var(--${heart})` }}
      onClick={() => review.act(() => review.store.setState({ heart }))}
    >
      <b>{HEART_LABELS[heart]}</b>
      <span className="muted">RR ms</span>
    </div>
  );
}

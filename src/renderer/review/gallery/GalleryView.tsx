import { type ReactNode, useEffect } from 'react';
import { useStore } from 'zustand';
import { formatTime } from '../../strip/formatTime.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { formatCount } from '../../ui/format.ts';
import { Notice } from '../../ui/Notice.tsx';
import type { Review } from '../Review.ts';
import { useReview } from '../useReview.ts';
import { BeatGrid } from './BeatGrid.tsx';
import { BeatOverlay } from './BeatOverlay.tsx';
import './gallery.css';

/** All beats aligned on their marks: overlaid on the left, and one by one on the right. */
export function GalleryView({ review }: { review: Review }): ReactNode {
  const { gallery } = review;
  const { heart } = useReview(review);
  const { beats, order, part } = useStore(gallery.store);
  useEffect(() => gallery.follow(), [gallery]);
  const isPart = part.endS - part.startS < review.viewport.durationS;
  return (
    <>
      <div className="gallery">
        <GalleryBody review={review} />
      </div>
      <div className="review-bar" role="group" aria-label="Gallery view">
        <span className="muted grow one-line">
          {formatCount(beats.length, `${heart} beat`)}
          {isPart && ` from ${formatTime(part.startS, 0)} to ${formatTime(part.endS, 0)}`}
        </span>
        <CommandButton command="gallery.lane" variant="quiet">
          <span className="one-line gallery-lane">Lane: {gallery.lane.label}</span>
        </CommandButton>
        <CommandButton command="gallery.order" variant="quiet">
          {order === 'time' ? 'In order of time' : 'Least alike first'}
        </CommandButton>
        <CommandButton command="gallery.toggle" variant="quiet" aria-pressed>
          Gallery
        </CommandButton>
      </div>
    </>
  );
}

function GalleryBody({ review }: { review: Review }): ReactNode {
  const { beats, range, progress, failure } = useStore(review.gallery.store);
  if (failure) {
    return (
      <Notice title="The beats could not be read" failed>
        <p>{failure}</p>
        <p>Press B twice to try again.</p>
      </Notice>
    );
  }
  if (!range) {
    return (
      <Notice title="Aligning the beats…">
        <progress aria-label="Beats aligned" value={progress} />
      </Notice>
    );
  }
  if (beats.length === 0) {
    return (
      <Notice title="There are no beats to show">
        <p>Press B to go back to the strip, and find or add some.</p>
      </Notice>
    );
  }
  return (
    <>
      <BeatOverlay review={review} range={range} />
      <BeatGrid review={review} range={range} />
    </>
  );
}

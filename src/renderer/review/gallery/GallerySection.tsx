import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { MarkIcon } from '../../strip/MarkIcon.tsx';
import type { MarkShape } from '../../strip/markShapes.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { formatCount } from '../../ui/format.ts';
import type { Review } from '../Review.ts';
import { useReview } from '../useReview.ts';

export function GallerySection({ review }: { review: Review }): ReactNode {
  const { heart } = useReview(review);
  const count = useStore(review.gallery.store, ({ selection }) => selection.ids.size);
  const action = (command: string, label: string, shape?: MarkShape): ReactNode => (
    <CommandButton command={command} disabled={count === 0}>
      {shape && <MarkIcon shape={shape} colour={heart} />}
      <span className="grow">{label}</span>
    </CommandButton>
  );
  return (
    <section aria-label="Gallery selection">
      <p role="status" className="review-small">
        <b>{formatCount(count, 'beat')} selected</b>
      </p>
      <div className="review-actions">
        {action('gallery.verify', 'Verify', 'verified')}
        {action('gallery.unverifiable', 'Unverifiable', 'unverifiable')}
        {action('gallery.clear', 'No flag', 'unreviewed')}
        {action('gallery.delete', 'Delete')}
      </div>
      <CommandButton command="gallery.outliers" />
      <CommandButton command="gallery.open" />
      <p className="muted review-small">
        Drag a box over the overlaid beats to select those that pass through it. The number under a beat is its likeness
        to the beats around it, up to 100. M marks a beat on the mother's, which may look faint though it is real.
      </p>
    </section>
  );
}

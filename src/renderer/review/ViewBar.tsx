import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { DISPLAY_BAND_HZ } from '../../core/display/displayed.ts';
import { CommandButton } from '../ui/CommandButton.tsx';
import { formatDuration } from '../ui/format.ts';
import type { Review } from './Review.ts';
import { USUAL_SPAN_S } from './savedView.ts';
import { useReview } from './useReview.ts';

function formatSpan(spanS: number): string {
  if (spanS < 1) return `${Math.round(spanS * 1000)} ms`;
  return spanS < 60 ? `${Number(spanS.toPrecision(2))} s` : formatDuration(spanS);
}

/** The bar under the strip: zoom, filter, grid and hidden lanes. */
export function ViewBar({ review }: { review: Review }): ReactNode {
  const { filtered, paperGrid, hiddenLaneIds } = useReview(review);
  const span = useStore(review.viewport.store, ({ spanS }) => formatSpan(spanS));
  const hidden = review.allLanes.filter(({ id }) => hiddenLaneIds.includes(id));
  const filterTitle = `${DISPLAY_BAND_HZ.join(' to ')} Hz, without mains hum. It changes only what is shown.`;
  return (
    <div className="review-bar" role="group" aria-label="View">
      <span className="review-span">
        <span className="muted">Page</span> {span}
      </span>
      <CommandButton command="view.zoomOut" variant="quiet" />
      <CommandButton command="view.zoomIn" variant="quiet" />
      <CommandButton command="view.whole" variant="quiet">
        Whole
      </CommandButton>
      <CommandButton command="view.usual" variant="quiet">
        {USUAL_SPAN_S} s
      </CommandButton>
      <span className="grow" />
      {hidden.length > 0 && (
        <select
          aria-label="Show a hidden lane"
          value=""
          onChange={({ target }) => {
            review.store.setState({ hiddenLaneIds: hiddenLaneIds.filter((id) => id !== target.value) });
            target.blur();
          }}
        >
          <option value="">{hidden.length} hidden</option>
          {hidden.map(({ id, label }) => (
            <option key={id} value={id}>
              Show {label}
            </option>
          ))}
        </select>
      )}
      {hidden.length > 1 && <CommandButton command="lane.showAll" variant="quiet" />}
      <CommandButton command="view.filter" variant="quiet" aria-pressed={filtered} title={filterTitle}>
        Filter
      </CommandButton>
      <CommandButton command="view.grid" variant="quiet" aria-pressed={paperGrid}>
        Grid
      </CommandButton>
      <CommandButton command="gallery.toggle" variant="quiet">
        Gallery
      </CommandButton>
    </div>
  );
}

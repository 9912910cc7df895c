import { type ReactNode, useEffect, useRef } from 'react';
import { useStore } from 'zustand';
import { selectModeOf } from '../../ui/selection.ts';
import type { Review } from '../Review.ts';
import { revealRow, useRowsInSight } from '../../ui/useRowsInSight.ts';
import { BeatPicture } from './BeatPicture.tsx';
import { openInStrip } from './galleryCommands.ts';

const NARROWEST_PICTURE = 92;
const PICTURE_HEIGHT = 88;

export function BeatGrid({ review, range }: { review: Review; range: readonly [number, number] }): ReactNode {
  const { gallery } = review;
  const { beats, cursor, selection } = useStore(gallery.store);
  const scroller = useRef<HTMLDivElement>(null);
  const { first, end, inSight, width } = useRowsInSight(scroller, PICTURE_HEIGHT);
  const columns = Math.max(1, Math.floor(width / NARROWEST_PICTURE));
  const rowCount = Math.ceil(beats.length / columns);
  const cursorRow = Math.floor(cursor / columns);
  useEffect(() => revealRow(scroller.current, cursorRow, PICTURE_HEIGHT), [cursorRow, selection]);
  const [top, bottom] = inSight;
  useEffect(() => gallery.noteLayout(columns, top, bottom), [gallery, beats, columns, top, bottom]);
  const isCursorDrawn = cursorRow >= first && cursorRow < end;
  return (
    <div
      ref={scroller}
      className="gallery-grid"
      role="listbox"
      aria-label="Beats"
      aria-multiselectable
      aria-activedescendant={isCursorDrawn ? `beat-${beats[cursor].sample}` : undefined}
      tabIndex={0}
    >
      <div
        style={{
          height: rowCount * PICTURE_HEIGHT,
          paddingTop: Math.min(first, rowCount) * PICTURE_HEIGHT,
          gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))`,
          gridAutoRows: PICTURE_HEIGHT,
        }}
      >
        {beats.slice(first * columns, end * columns).map((beat, i) => (
          <div
            key={beat.sample}
            id={`beat-${beat.sample}`}
            role="option"
            aria-selected={selection.ids.has(beat.sample)}
            data-cursor={first * columns + i === cursor}
            onClick={(event) => review.act(() => gallery.moveCursor(first * columns + i, selectModeOf(event)))}
            onDoubleClick={() => review.act(() => openInStrip(review))}
          >
            <BeatPicture beat={beat} range={range} rate={review.beats.rate} heart={review.state.heart} />
          </div>
        ))}
      </div>
    </div>
  );
}

import { type PointerEvent, type ReactNode, useCallback, useMemo, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { sourceKey } from '../../../core/display/tileGrid.ts';
import { crossesBox, medianShape, SHAPE_POINTS } from '../../../core/gallery/galleryBeats.ts';
import { clamp } from '../../../core/signal/statistics.ts';
import { AXIS_HEIGHT } from '../../strip/layout.ts';
import { paintScaleBar } from '../../strip/paintScaleBar.ts';
import type { Surface } from '../../strip/Surface.ts';
import { useSurface } from '../../strip/useSurface.ts';
import type { Review } from '../Review.ts';
import { OverlaidPicture, paintShapeAxis, type Range, strokeShape, strokeShapes } from './paintOverlaidBeats.ts';

/** Shares of the plot's width and height, from its top left. */
type Corner = readonly [x: number, y: number];

/** A click is a box this many pixels each way. */
const CLICK_REACH = 2;

/** All beats on top of one another. A box dragged over them selects those that pass through it. */
export function BeatOverlay({ review, range }: { review: Review; range: Range }): ReactNode {
  const { gallery } = review;
  const { heart, signals } = review.state;
  const { beats, selection } = useStore(gallery.store);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [picture] = useState(() => new OverlaidPicture());
  const [box, setBox] = useState<readonly [Corner, Corner] | null>(null);
  const typical = useMemo(() => medianShape(beats), [beats]);
  const unit = signals.get(sourceKey(gallery.lane.source))?.unit ?? '';
  const paint = useCallback(
    (surface: Surface): void => {
      picture.paint(surface, beats, range);
      const selected = beats.filter(({ sample }) => selection.ids.has(sample));
      strokeShapes(surface, selected, range, 'accent');
      surface.use(heart);
      surface.context.lineWidth = 2;
      strokeShape(surface, typical, range);
      paintShapeAxis(surface, heart);
      const height = surface.height - AXIS_HEIGHT;
      paintScaleBar(surface, { top: 0, height }, height / (range[1] - range[0]), unit);
    },
    [picture, beats, range, heart, typical, selection, unit],
  );
  useSurface(canvas, paint);

  const cornerOf = ({ currentTarget, clientX, clientY }: PointerEvent, shift = 0): Corner => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    return [
      clamp((clientX + shift - left) / width, 0, 1),
      clamp((clientY + shift - top) / (height - AXIS_HEIGHT), 0, 1),
    ];
  };
  const [left, right] = [box?.[0][0] ?? 0, box?.[1][0] ?? 0].sort((a, b) => a - b);
  const [top, bottom] = [box?.[0][1] ?? 0, box?.[1][1] ?? 0].sort((a, b) => a - b);
  const selectBoxed = (adds: boolean): void => {
    // A box that reaches an edge also takes the beats that run off it there.
    const valueAt = (y: number): number =>
      y === 0 ? Infinity : y === 1 ? -Infinity : range[1] - y * (range[1] - range[0]);
    const last = SHAPE_POINTS - 1;
    const within = { firstPoint: left * last, lastPoint: right * last, low: valueAt(bottom), high: valueAt(top) };
    gallery.selectAll(
      beats.filter(({ sample, shape }) => (adds && selection.ids.has(sample)) || crossesBox(shape, within)),
    );
  };
  return (
    <div className="gallery-overlay">
      <canvas
        ref={canvas}
        role="img"
        aria-label="All beats overlaid"
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          setBox([cornerOf(event, -CLICK_REACH), cornerOf(event, CLICK_REACH)]);
        }}
        onPointerMove={(event) => box && setBox([box[0], cornerOf(event, CLICK_REACH)])}
        onPointerUp={(event) => box && selectBoxed(event.shiftKey || event.ctrlKey || event.metaKey)}
        onLostPointerCapture={() => setBox(null)}
      />
      <div className="gallery-plot" style={{ bottom: AXIS_HEIGHT }}>
        {box && (
          <div
            className="gallery-box"
            style={{ inset: [top, 1 - right, 1 - bottom, left].map((share) => `${100 * share}%`).join(' ') }}
          />
        )}
      </div>
    </div>
  );
}

import { type MouseEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { api } from '../connection/api.ts';
import type { Gestures, StripPoint } from './gestures.ts';
import type { Lane, Scene } from './lanes.ts';
import { AXIS_HEIGHT, layOut, LOWEST_LANE_HEIGHT, overlaps, rowHeight } from './layout.ts';
import { StripPainter } from './StripPainter.ts';
import { usePointer } from './usePointer.ts';
import { useSurface } from './useSurface.ts';
import { useWheel } from './useWheel.ts';
import type { Viewport } from './Viewport.ts';
import './Strip.css';

interface StripProps {
  viewport: Viewport;
  scene: Scene;
  gestures: Gestures;
  /** What stands to the left of a row or a lane. */
  renderHead(lane: Lane): ReactNode;
}

function timeAt(shareOfWidth: number, viewport: Viewport): number {
  return viewport.startS + shareOfWidth * viewport.spanS;
}

/** Lanes of signals and beat marks on one time axis. The canvas is `aria-busy` until it shows full detail. */
export function Strip({ viewport, scene, gestures, renderHead }: StripProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const scrollTop = useRef(0);
  const [painter] = useState(() => new StripPainter((tiles) => api.call('signals.tiles', { tiles })));
  const repaint = useSurface(canvas, (surface) => {
    const isFinal = painter.paint(surface, scene, viewport, scrollTop.current);
    surface.context.canvas.ariaBusy = String(!isFinal);
  });
  useEffect(() => viewport.store.subscribe(repaint), [viewport, repaint]);
  useEffect(() => () => painter.rest(), [painter]);
  useWheel(canvas, viewport, timeAt);

  const pointOf = (event: MouseEvent<HTMLCanvasElement>): StripPoint => {
    const { left, top, width, height } = event.currentTarget.getBoundingClientRect();
    const layout = layOut(height, scene, scrollTop.current);
    const pointer = { top: event.clientY - top, height: 0.01 };
    const [lanes, boxes] = overlaps(pointer, layout.body) ? [scene.lanes, layout.lanes] : [scene.rows, layout.rows];
    const index = boxes.findIndex((box) => overlaps(pointer, box));
    return {
      timeS: Math.max(0, Math.min(viewport.durationS, timeAt((event.clientX - left) / width, viewport))),
      pixelS: viewport.spanS / width,
      lane: lanes[index],
      depth: index < 0 ? 0 : (pointer.top - boxes[index].top) / boxes[index].height,
      shift: event.shiftKey,
      modifier: event.altKey || event.ctrlKey || event.metaKey,
    };
  };
  const pointerHandlers = usePointer(viewport, gestures, pointOf);

  return (
    <div className="strip">
      <div className="strip-heads" style={{ paddingBottom: AXIS_HEIGHT }}>
        {scene.rows.map((row) => (
          <div key={row.id} className="strip-head" style={{ height: rowHeight(row) }}>
            {renderHead(row)}
          </div>
        ))}
        <div
          className="strip-lane-heads"
          onScroll={(event) => {
            scrollTop.current = event.currentTarget.scrollTop;
            repaint();
          }}
        >
          {scene.lanes.map((lane) => (
            <div key={lane.id} className="strip-head" style={{ minHeight: LOWEST_LANE_HEIGHT }}>
              {renderHead(lane)}
            </div>
          ))}
        </div>
      </div>
      <div className="strip-plot">
        <canvas ref={canvas} role="img" aria-label="Signal strip" {...pointerHandlers} />
      </div>
    </div>
  );
}

import { type PointerEvent, type ReactNode, useCallback, useLayoutEffect, useRef } from 'react';
import { formatTime } from './formatTime.ts';
import { paintTrend, type TrendScene } from './paintTrend.ts';
import type { Surface } from './Surface.ts';
import { useSurface } from './useSurface.ts';
import { useWheel } from './useWheel.ts';
import type { Viewport } from './Viewport.ts';
import './Trend.css';

/** A trend costs more to work out and draw than the strip does, so it follows edits this late, after their own frames. */
export const TREND_LAG_MS = 200;

function middleOf(_share: number, viewport: Viewport): number {
  return viewport.middleS;
}

/** The heart rates of the whole recording, with the viewport as a window to drag. The children are its legend. */
export function Trend(props: { viewport: Viewport; scene: TrendScene; children: ReactNode }): ReactNode {
  const { viewport, scene, children } = props;
  const { durationS } = viewport;
  const plot = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const thumb = useRef<HTMLDivElement>(null);
  const grabbedAtS = useRef<number | null>(null);
  useSurface(
    canvas,
    useCallback((surface: Surface) => paintTrend(surface, durationS, scene), [durationS, scene]),
  );
  useWheel(plot, viewport, middleOf);
  useLayoutEffect(() => {
    const place = (): void => {
      if (!thumb.current || !plot.current) return;
      // Unlike `left`, this moves the thumb without laying out or painting anything.
      thumb.current.style.translate = `${(100 * viewport.startS) / durationS}cqw`;
      thumb.current.style.width = `${(100 * viewport.spanS) / durationS}%`;
      plot.current.ariaValueNow = String(viewport.startS);
      plot.current.ariaValueText = `${formatTime(viewport.startS, 3)} to ${formatTime(viewport.endS, 3)}`;
    };
    place();
    return viewport.store.subscribe(place);
  }, [viewport, durationS]);

  const timeOf = (event: PointerEvent<HTMLElement>): number => {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    return ((event.clientX - left) / width) * durationS;
  };
  const follow = (event: PointerEvent<HTMLElement>): void => {
    if (grabbedAtS.current !== null) viewport.show(timeOf(event) - grabbedAtS.current);
  };
  return (
    <div className="trend">
      <div className="trend-legend">{children}</div>
      <div
        ref={plot}
        className="strip-plot trend-plot"
        role="slider"
        tabIndex={0}
        aria-label="Position in the recording"
        aria-valuemin={0}
        aria-valuemax={durationS}
        onMouseDown={(event) => event.preventDefault()}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          const timeS = timeOf(event);
          grabbedAtS.current = viewport.contains(timeS) ? timeS - viewport.startS : viewport.spanS / 2;
          follow(event);
        }}
        onPointerMove={follow}
        onLostPointerCapture={() => (grabbedAtS.current = null)}
      >
        <canvas ref={canvas} />
        <div ref={thumb} className="trend-thumb" />
      </div>
    </div>
  );
}

import { type DOMAttributes, type MouseEvent, useEffect, useRef } from 'react';
import type { Drag, Gestures, StripPoint } from './gestures.ts';
import type { Viewport } from './Viewport.ts';

/** A press that moves fewer pixels than this is a click. */
const DRAG_THRESHOLD = 4;

interface Press {
  readonly point: StripPoint;
  readonly clientX: number;
  drag?: Drag;
}

/** Turns a canvas's pointer events into gestures. Escape gives up a drag. */
export function usePointer(
  viewport: Viewport,
  gestures: Gestures,
  pointOf: (event: MouseEvent<HTMLCanvasElement>) => StripPoint,
): DOMAttributes<HTMLCanvasElement> {
  const press = useRef<Press | null>(null);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' || !press.current?.drag) return;
      event.preventDefault();
      press.current.drag.cancel();
      press.current = null;
    };
    addEventListener('keydown', onKey, true);
    return () => removeEventListener('keydown', onKey, true);
  }, []);

  const scrollFrom = ({ timeS }: StripPoint): Drag => {
    const move = (point: StripPoint): void => viewport.show(viewport.startS + timeS - point.timeS);
    return { move, drop: move, cancel: () => undefined };
  };
  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      press.current = { point: pointOf(event), clientX: event.clientX };
    },
    onPointerMove(event) {
      const { current } = press;
      if (!current) event.currentTarget.style.cursor = gestures.cursorAt(pointOf(event));
      else if (current.drag || Math.abs(event.clientX - current.clientX) >= DRAG_THRESHOLD) {
        current.drag ??= gestures.dragFrom(current.point) ?? scrollFrom(current.point);
        current.drag.move(pointOf(event));
      }
    },
    onPointerUp(event) {
      const { current } = press;
      press.current = null;
      if (current?.drag) current.drag.drop(pointOf(event));
      else if (current) gestures.click(current.point);
    },
    onPointerCancel() {
      press.current?.drag?.cancel();
      press.current = null;
    },
    onDoubleClick: (event) => gestures.doubleClick(pointOf(event)),
    onContextMenu(event) {
      event.preventDefault();
      // On a Mac, Control and the left button open the context menu too, and must not pass for a right click.
      if (!event.ctrlKey) gestures.rightClick(pointOf(event));
    },
  };
}

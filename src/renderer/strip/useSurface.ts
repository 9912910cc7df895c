import { type RefObject, useCallback, useLayoutEffect, useRef } from 'react';
import { Surface } from './Surface.ts';

/** Paints a canvas whenever `paint` is a new function. Returns a way to ask for a repaint in between. */
export function useSurface(canvas: RefObject<HTMLCanvasElement | null>, paint: (surface: Surface) => void): () => void {
  const surface = useRef<Surface | null>(null);
  const latestPaint = useRef(paint);
  useLayoutEffect(() => {
    latestPaint.current = paint;
    surface.current?.invalidate();
  }, [paint]);
  useLayoutEffect(() => {
    if (canvas.current) surface.current = new Surface(canvas.current, (target) => latestPaint.current(target));
    return () => surface.current?.close();
  }, [canvas]);
  return useCallback(() => surface.current?.invalidate(), []);
}

import { type RefObject, useEffect } from 'react';
import type { Viewport } from './Viewport.ts';

const LINE_PIXELS = 32;
/** One notch of a wheel, about 100 pixels, zooms by half again. */
const ZOOM_PER_PIXEL = 0.004;

/** The wheel scrolls. With Control, Command or Alt, as in a pinch, it zooms about the time that `fixedS` gives. */
export function useWheel(
  target: RefObject<HTMLElement | null>,
  viewport: Viewport,
  fixedS: (shareOfWidth: number, viewport: Viewport) => number,
): void {
  useEffect(() => {
    const element = target.current;
    if (!element) return undefined;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const { left, width } = element.getBoundingClientRect();
      const delta = Math.abs(event.deltaX) > Math.abs(event.deltaY) ? event.deltaX : event.deltaY;
      const pixels = delta * [1, LINE_PIXELS, width][event.deltaMode];
      if (event.ctrlKey || event.metaKey || event.altKey) {
        viewport.zoom(Math.exp(-pixels * ZOOM_PER_PIXEL), fixedS((event.clientX - left) / width, viewport));
      } else {
        viewport.scrollBy(pixels / width);
      }
    };
    // React's own wheel listeners are passive, and could not keep the browser from zooming the page.
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => element.removeEventListener('wheel', onWheel);
  }, [target, viewport, fixedS]);
}

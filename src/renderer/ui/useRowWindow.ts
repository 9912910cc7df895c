import { type RefObject, useLayoutEffect } from 'react';
import { useRowsInSight } from './useRowsInSight.ts';

/** The header is as high as a row. */
export const ROW_HEIGHT_PX = 28;

/** The rows `[first, end)` that are worth drawing in a scrolling list. It keeps the cursor's row in sight. */
export function useRowWindow(scroller: RefObject<HTMLElement | null>, cursor: number): { first: number; end: number } {
  const rows = useRowsInSight(scroller, ROW_HEIGHT_PX);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || cursor < 0) return;
    const atFoot = (cursor + 2) * ROW_HEIGHT_PX - element.clientHeight;
    element.scrollTop = Math.min(cursor * ROW_HEIGHT_PX, Math.max(element.scrollTop, atFoot));
    // Without this, the rows that the jump brings into sight would be drawn a frame late.
    element.dispatchEvent(new Event('scroll'));
  }, [scroller, cursor]);

  return rows;
}

import { type RefObject, useLayoutEffect, useState } from 'react';

/** The header is as high as a row. */
export const ROW_HEIGHT_PX = 28;
const SPARE_ROWS = 10;

/** The rows `[first, end)` that are worth drawing in a scrolling list. It keeps the cursor's row in sight. */
export function useRowWindow(scroller: RefObject<HTMLElement | null>, cursor: number): { first: number; end: number } {
  const [topRow, setTopRow] = useState(0);
  const [rowsInSight, setRowsInSight] = useState(0);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return undefined;
    const measure = (): void => {
      setTopRow(Math.floor(element.scrollTop / ROW_HEIGHT_PX));
      setRowsInSight(Math.ceil(element.clientHeight / ROW_HEIGHT_PX));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure);
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', measure);
    };
  }, [scroller]);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || cursor < 0) return;
    const atFoot = (cursor + 2) * ROW_HEIGHT_PX - element.clientHeight;
    element.scrollTop = Math.min(cursor * ROW_HEIGHT_PX, Math.max(element.scrollTop, atFoot));
    setTopRow(Math.floor(element.scrollTop / ROW_HEIGHT_PX));
  }, [scroller, cursor]);

  return { first: Math.max(0, topRow - SPARE_ROWS), end: topRow + rowsInSight + SPARE_ROWS };
}

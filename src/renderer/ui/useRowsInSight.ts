import { type RefObject, useLayoutEffect, useState } from 'react';

const SPARE_ROWS = 6;

interface RowsInSight {
  /** The rows `[first, end)` are worth drawing. */
  readonly first: number;
  readonly end: number;
  /** Those of them that are on screen, to the nearest row. */
  readonly inSight: readonly [first: number, end: number];
  /** The width that a row has. */
  readonly width: number;
}

/** Follows a scrolling list of equally high rows. */
export function useRowsInSight(scroller: RefObject<HTMLElement | null>, rowHeight: number): RowsInSight {
  const [first, setFirst] = useState(0);
  const [count, setCount] = useState(0);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return undefined;
    const measure = (): void => {
      setFirst(Math.round(element.scrollTop / rowHeight));
      setCount(Math.round(element.clientHeight / rowHeight));
      setWidth(element.clientWidth);
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure);
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', measure);
    };
  }, [scroller, rowHeight]);
  return {
    first: Math.max(0, first - SPARE_ROWS),
    end: first + count + SPARE_ROWS,
    inSight: [first, first + count],
    width,
  };
}

/** Scrolls a list no further than it must to show a row. */
export function revealRow(scroller: HTMLElement | null, row: number, rowHeight: number): void {
  if (!scroller || row < 0) return;
  const atFoot = (row + 1) * rowHeight - scroller.clientHeight;
  scroller.scrollTop = Math.min(row * rowHeight, Math.max(scroller.scrollTop, atFoot));
}

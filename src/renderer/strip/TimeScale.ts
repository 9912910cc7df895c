import type { View } from './Viewport.ts';

/**
 * Times and their places on a canvas. Its columns of device pixels are counted from the recording's start, so that a
 * column holds the same samples however the strip is scrolled, and the traces do not shimmer.
 */
export class TimeScale {
  readonly columnCount: number;
  readonly columnS: number;
  readonly firstColumn: number;
  readonly startS: number;
  readonly endS: number;
  /** CSS pixels. */
  readonly pixelsPerS: number;

  constructor({ startS, spanS }: View, { width, ratio }: { width: number; ratio: number }) {
    this.columnCount = Math.round(width * ratio);
    this.columnS = spanS / this.columnCount;
    this.firstColumn = Math.round(startS / this.columnS);
    this.startS = this.firstColumn * this.columnS;
    this.endS = this.startS + spanS;
    this.pixelsPerS = width / spanS;
  }

  xOf(timeS: number): number {
    return (timeS - this.startS) * this.pixelsPerS;
  }
}

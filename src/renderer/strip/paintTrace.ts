import type { TraceColumns } from './traceColumns.ts';

/** Samples further apart than this many pixels are drawn as dots. */
const DOT_SPACING = 7;
/** When a column spans more than this, a whole QRS complex fits in two, and bars look as a line would but cost less. */
const BAR_COLUMN_S = 0.02;

/** In device pixels. */
export interface Pen {
  readonly ratio: number;
  readonly height: number;
  readonly yOfZero: number;
  readonly pixelsPerUnit: number;
  readonly columnS: number;
  readonly rate: number;
}

/** Draws the points `[first, end)` of a trace in the context's colour. */
export function paintTrace(
  context: OffscreenCanvasRenderingContext2D,
  { ratio, height, yOfZero, pixelsPerUnit, columnS, rate }: Pen,
  { x, low, high, isSharp }: TraceColumns,
  [first, end]: readonly [number, number],
): void {
  const samplesPerColumn = columnS * rate;
  const asBars = columnS > BAR_COLUMN_S && samplesPerColumn > 1 && isSharp;
  const dotReach = isSharp && 1 / samplesPerColumn >= DOT_SPACING * ratio ? Math.round(1.5 * ratio) : 0;
  context.lineWidth = Math.max(1, ratio);
  // Bars run together into a band, which would glare at full strength.
  context.globalAlpha = asBars ? 0.75 : 1;
  context.lineJoin = 'bevel';
  context.beginPath();
  let [lastY, lastUpper, lastLower] = [NaN, NaN, NaN];
  for (let i = first; i < end; i++) {
    const [upper, lower] = [yOfZero - high[i] * pixelsPerUnit, yOfZero - low[i] * pixelsPerUnit];
    if (Number.isNaN(upper)) {
      lastY = NaN;
    } else if (asBars) {
      const from = Math.floor(Math.max(0, lastLower < upper ? lastLower : upper));
      const to = Math.ceil(Math.min(height, lastUpper > lower ? lastUpper : lower));
      if (to >= from) context.fillRect(x[i], from, 1, Math.max(1, to - from));
    } else {
      const upperFirst = low[i] + high[i] < low[i - 1] + high[i - 1];
      if (Number.isNaN(lastY)) context.moveTo(x[i], lower);
      context.lineTo(x[i] + 0.5, upperFirst ? upper : lower);
      lastY = upperFirst ? lower : upper;
      if (upper !== lower) context.lineTo(x[i] + 0.5, lastY);
      const side = 2 * dotReach + 1;
      if (dotReach > 0) context.fillRect(Math.round(x[i]) - dotReach, Math.floor(upper) - dotReach, side, side);
    }
    [lastUpper, lastLower] = [upper, lower];
  }
  context.stroke();
}

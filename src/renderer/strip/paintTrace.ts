import type { Trace } from './lanes.ts';
import type { Box } from './layout.ts';
import type { Surface } from './Surface.ts';
import type { TimeScale } from './TimeScale.ts';
import type { TraceColumns } from './traceColumns.ts';

/** The share of a lane's height that the usual swing fills at a gain of 1. */
const USUAL_FILL = 0.72;
/** Samples further apart than this many pixels are drawn as dots. */
const DOT_SPACING = 7;
/** When a column spans more than this, a whole QRS complex fits in two, and bars look as a line would but cost less. */
const BAR_COLUMN_S = 0.02;

function pixelsPerUnit({ swing, gain }: Trace, box: Box): number {
  return (USUAL_FILL * box.height * gain) / (swing.high - swing.low);
}

/** The trace is centred on what is on screen, so that an electrode's offset cannot carry it out of its lane. */
export function paintTrace(surface: Surface, scale: TimeScale, box: Box, trace: Trace, columns: TraceColumns): void {
  const { context, ratio } = surface;
  const { x, low, high } = columns;
  const yScale = pixelsPerUnit(trace, box) * ratio;
  const { swing } = trace;
  const lean = (USUAL_FILL * (swing.high + swing.low)) / (2 * (swing.high - swing.low));
  const samplesPerColumn = scale.columnS * trace.rate;
  const asBars = scale.columnS > BAR_COLUMN_S && samplesPerColumn > 1 && columns.isSharp;
  const restsAtZero = 'runId' in trace.source || trace.source.filtered;
  const yOfZero = (box.top + box.height * (0.5 + lean)) * ratio + (restsAtZero ? 0 : meanOf(columns) * yScale);
  const [top, bottom] = [box.top * ratio, (box.top + box.height) * ratio];

  context.save();
  context.resetTransform();
  context.beginPath();
  context.rect(0, Math.round(top), scale.columnCount, Math.round(bottom - top));
  context.clip();
  surface.use(trace.colour);
  // A line of one device pixel takes the rasteriser's fast path, which is many times quicker.
  context.lineWidth = Math.max(1, Math.floor(ratio));
  context.lineJoin = 'bevel';
  context.beginPath();
  let [lastY, lastUpper, lastLower] = [NaN, NaN, NaN];
  for (let i = 0; i < x.length; i++) {
    const [upper, lower] = [yOfZero - high[i] * yScale, yOfZero - low[i] * yScale];
    if (Number.isNaN(upper)) {
      lastY = NaN;
    } else if (asBars) {
      const from = Math.floor(Math.max(top, lastLower < upper ? lastLower : upper));
      const to = Math.ceil(Math.min(bottom, lastUpper > lower ? lastUpper : lower));
      if (to >= from) context.fillRect(x[i], from, 1, Math.max(1, to - from));
    } else {
      const upperFirst = Math.abs(upper - lastY) < Math.abs(lower - lastY);
      if (Number.isNaN(lastY)) context.moveTo(x[i], lower);
      context.lineTo(x[i] + 0.5, upperFirst ? upper : lower);
      lastY = upperFirst ? lower : upper;
      if (upper !== lower) context.lineTo(x[i] + 0.5, lastY);
    }
    [lastUpper, lastLower] = [upper, lower];
  }
  context.stroke();
  if (columns.isSharp && 1 / samplesPerColumn >= DOT_SPACING * ratio) {
    const reach = Math.round(1.5 * ratio);
    for (let i = 0; i < x.length; i++) {
      context.fillRect(
        Math.round(x[i]) - reach,
        Math.floor(yOfZero - low[i] * yScale) - reach,
        2 * reach + 1,
        2 * reach + 1,
      );
    }
  }
  context.restore();
}

function meanOf({ low, high }: TraceColumns): number {
  let [sum, count] = [0, 0];
  for (let i = 0; i < low.length; i++) {
    if (!Number.isFinite(low[i] + high[i])) continue;
    sum += (low[i] + high[i]) / 2;
    count++;
  }
  return sum / Math.max(1, count);
}

/** A bar of a round number of units, at the lane's right edge. */
export function paintScaleBar(surface: Surface, box: Box, trace: Trace): void {
  const mostUnits = Math.min(56, 0.6 * box.height) / pixelsPerUnit(trace, box);
  const decade = 10 ** Math.floor(Math.log10(mostUnits));
  const units = Number((decade * ([5, 2].find((step) => step * decade <= mostUnits) ?? 1)).toPrecision(1));
  const height = units * pixelsPerUnit(trace, box);
  const label = `${units} ${trace.unit}`.trim();
  const [x, bottom] = [surface.width - 9, box.top + box.height - 5];
  const labelWidth = surface.context.measureText(label).width;
  surface.use('bg', 0.85);
  surface.fill(x - labelWidth - 8, bottom - 13, labelWidth + 8, 14);
  surface.fill(x - 2, bottom - height - 1, 6, height + 2);
  surface.use('muted');
  surface.fill(x, bottom - height, 2, height);
  surface.text(label, x - 5, bottom - 5, 'right');
}

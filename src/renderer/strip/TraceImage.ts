import { firstAtOrAfter } from '../../core/beats/beats.ts';
import { sourceKey } from '../../core/display/tileGrid.ts';
import type { Trace } from './lanes.ts';
import type { Box } from './layout.ts';
import { paintTrace, type Pen } from './paintTrace.ts';
import type { Surface } from './Surface.ts';
import type { TimeScale } from './TimeScale.ts';
import type { TraceColumns } from './traceColumns.ts';
import { pixelsPerUnit, restsAtZero, yOfZero } from './traceScale.ts';

/** The columns at the screen's edge were drawn without their neighbours, so this many are drawn again. */
const EDGE_COLUMNS = 8;

function lookOf({ palette, ratio }: Surface, { columnS, columnCount }: TimeScale, box: Box, trace: Trace): string {
  const { source, colour, swing } = trace;
  return [
    sourceKey(source),
    palette[colour],
    columnS,
    columnCount,
    box.height,
    pixelsPerUnit(trace, box),
    swing.low,
    ratio,
  ].join();
}

/**
 * One lane's trace as last drawn. Its columns form a ring, so a scroll draws only those that come into view, and an
 * edit draws none.
 */
export class TraceImage {
  readonly #canvas = new OffscreenCanvas(1, 1);
  /** All that the picture depends on but the scroll. Empty if it is not worth keeping. */
  #look = '';
  #firstColumn = 0;
  #yOfZero = 0;

  /** The columns that `paint` will need if they are sharp. A raw trace needs all, since their mean centres it. */
  columnsNeeded(surface: Surface, scale: TimeScale, box: Box, trace: Trace): [number, number] | undefined {
    return restsAtZero(trace) && lookOf(surface, scale, box, trace) === this.#look
      ? this.#newColumns(scale)
      : undefined;
  }

  #newColumns({ columnCount, firstColumn }: TimeScale): [number, number] {
    const moved = firstColumn - this.#firstColumn;
    if (moved > 0) return [Math.max(0, columnCount - moved - EDGE_COLUMNS), columnCount];
    return [0, moved === 0 ? 0 : Math.min(columnCount, EDGE_COLUMNS - moved)];
  }

  paint(surface: Surface, scale: TimeScale, box: Box, trace: Trace, columns: TraceColumns): void {
    const { ratio } = surface;
    const { columnCount, columnS, firstColumn } = scale;
    const height = Math.round(box.height * ratio);
    // A raw trace drifts up and down as it scrolls: spare rows let the picture move with it.
    const spare = restsAtZero(trace) ? 0 : height >> 1;
    const wantedY = Math.round(yOfZero(trace, box, columns) * ratio) + spare;
    const colour = surface.palette[trace.colour];
    const yScale = pixelsPerUnit(trace, box) * ratio;
    const look = lookOf(surface, scale, box, trace);

    let [from, to] = [0, columnCount];
    if (look === this.#look && columns.isSharp && Math.abs(wantedY - this.#yOfZero) <= spare) {
      [from, to] = this.#newColumns(scale);
    } else {
      if (this.#canvas.width !== columnCount) this.#canvas.width = columnCount;
      if (this.#canvas.height !== height + 2 * spare) this.#canvas.height = height + 2 * spare;
      this.#yOfZero = wantedY;
    }
    this.#look = columns.isSharp ? look : '';
    this.#firstColumn = firstColumn;

    const pen = {
      ratio,
      height: this.#canvas.height,
      yOfZero: this.#yOfZero,
      pixelsPerUnit: yScale,
      columnS,
      rate: trace.rate,
    };
    // The screen's columns before `seam` lie at the ring's end, and the rest at its start.
    const seam = columnCount - (firstColumn % columnCount);
    this.#draw(pen, colour, columns, from, Math.min(to, seam), columnCount - seam);
    this.#draw(pen, colour, columns, Math.max(from, seam), to, -seam);

    const { context } = surface;
    const [sourceTop, top] = [spare + this.#yOfZero - wantedY, Math.round(box.top * ratio)];
    context.save();
    context.resetTransform();
    context.globalAlpha = 1;
    for (const left of [seam - columnCount, seam]) {
      context.drawImage(this.#canvas, 0, sourceTop, columnCount, height, left, top, columnCount, height);
    }
    context.restore();
  }

  /** Draws the screen's columns `[from, to)`, `offset` further right in the ring. */
  #draw(pen: Pen, colour: string, columns: TraceColumns, from: number, to: number, offset: number): void {
    const context = this.#canvas.getContext('2d');
    if (!context || to <= from) return;
    context.save();
    context.translate(offset, 0);
    context.beginPath();
    context.rect(from, 0, to - from, pen.height);
    context.clip();
    context.clearRect(from, 0, to - from, pen.height);
    context.fillStyle = context.strokeStyle = colour;
    const [first, end] = [firstAtOrAfter(columns.x, from) - 3, firstAtOrAfter(columns.x, to) + 3];
    paintTrace(context, pen, columns, [Math.max(0, first), Math.min(columns.x.length, end)]);
    context.restore();
  }
}

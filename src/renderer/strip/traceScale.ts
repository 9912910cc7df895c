import type { Trace } from './lanes.ts';
import type { Box } from './layout.ts';
import type { TraceColumns } from './traceColumns.ts';

/** The share of a lane's height that the usual swing fills at a gain of 1. */
const USUAL_FILL = 0.72;

export function pixelsPerUnit({ swing, gain }: Trace, box: Box): number {
  return (USUAL_FILL * box.height * gain) / (swing.high - swing.low);
}

export function restsAtZero({ source }: Trace): boolean {
  return 'runId' in source || source.filtered;
}

/**
 * How far below its lane's top a trace has the value 0. A raw trace is centred on what is on screen, so that an
 * electrode's offset cannot carry it out of the lane.
 */
export function yOfZero(trace: Trace, box: Box, columns: TraceColumns): number {
  const { low, high } = trace.swing;
  const lean = (USUAL_FILL * (high + low)) / (2 * (high - low));
  return box.height * (0.5 + lean) + (restsAtZero(trace) ? 0 : meanOf(columns) * pixelsPerUnit(trace, box));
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

import { mean } from '../../signal/statistics.ts';
import type { AverageBeat } from '../shape/averageBeat.ts';
import { CALIPER_LABELS, type CaliperName, endMs, isoelectricLevel, timeAtMs } from '../shape/calipers.ts';
import { type Axes, axes, type Size } from './axes.ts';
import { curve, label } from './drawing.ts';
import { type Markup, tag } from './markup.ts';

const LABELS_PX = 30;
/** Neighbours' labels point away from each other, or lie on different lines. */
const LABEL_PLACES = {
  pOnset: { line: 0, anchor: 'middle' },
  qrsOnset: { line: 1, anchor: 'end' },
  qrsEnd: { line: 1, anchor: 'start' },
  tPeak: { line: 0, anchor: 'middle' },
  tEnd: { line: 1, anchor: 'start' },
} as const;

/** The average beat on its axes, with zero at the isoelectric level. */
export function beatFigure(beat: AverageBeat, qrsOnsetMs: number | undefined, size: Size): Axes & { drawing: Markup } {
  const level = qrsOnsetMs === undefined ? mean(beat.samples) : isoelectricLevel(beat, qrsOnsetMs);
  const heights = Array.from(beat.samples, (value) => value - level);
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const frame = axes(
    size,
    { title: 'Time from the beat’s mark (ms)', range: [beat.startMs, endMs(beat)] },
    {
      title: beat.unit === 'uV' ? 'µV' : beat.unit || 'Unit unknown',
      range: [low - 0.08 * (high - low), high + 0.05 * (high - low)],
    },
    LABELS_PX,
  );
  const trace = heights.map((height, i) => frame.at(timeAtMs(beat, i), height));
  const zero = [frame.at(beat.startMs, 0), frame.at(endMs(beat), 0)];
  return { ...frame, drawing: tag('g', {}, frame.grid, curve(zero, 'border-strong', 1), curve(trace, 'fetal', 1.6)) };
}

export function drawCaliper(frame: Axes, name: CaliperName, ms: number, isPlaced: boolean): Markup {
  const [x] = frame.at(ms, 0);
  const { line, anchor } = LABEL_PLACES[name];
  const y = 11 + 13 * line;
  const colour = isPlaced ? 'accent' : 'muted';
  return tag(
    'g',
    {},
    curve(
      [
        [x, y + 3],
        [x, frame.bottom],
      ],
      colour,
      1,
      isPlaced ? 'none' : '2 4',
    ),
    label(CALIPER_LABELS[name] + (isPlaced ? '' : '?'), [x, y], anchor, colour),
  );
}

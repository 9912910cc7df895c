import { type Beats, firstAtOrAfter } from '../../core/beats/beats.ts';
import { intervalsBeforeS } from '../../core/beats/heartRate.ts';
import type { Segment } from '../../core/beats/segments.ts';
import { selectInPlace } from '../../core/signal/statistics.ts';
import type { Bar } from './lanes.ts';
import type { Colour } from './palette.ts';
import { paintTimeAxis } from './paintTimeAxis.ts';
import { PixelColumns } from './PixelColumns.ts';
import type { Surface } from './Surface.ts';
import { TimeScale } from './TimeScale.ts';
import type { Stretch } from './Viewport.ts';

export interface TrendScene {
  readonly rates: readonly { readonly beats: Beats; readonly colour: Colour }[];
  /** No rate is drawn across an unusable one. */
  readonly segments?: readonly Segment[];
  /** Each is a thin band of its own under the rates. */
  readonly bands: readonly { readonly stretches: readonly Stretch[]; readonly colour: Colour }[];
  /** Thin bars along the top, each with a tint behind the rates. */
  readonly bars?: readonly Bar[];
}

/** The scale starts under a deep deceleration. A rate beyond either end is drawn at the edge. */
const LOWEST_BPM = 45;
/** It ends at the first of these that holds nearly all beats, so that a few false ones do not flatten the trend. */
const HIGHEST_BPM = [200, 250, 300];
const SHARE_ABOVE_SCALE = 0.01;
const GRID_BPM = [60, 100, 140, 180, 220, 260];
/** In columns longer than this, about ten beats, the extremes alone would make a solid block. */
const LONGEST_PLAIN_COLUMN_S = 4;
const RANGE_OPACITY = 0.2;
const AXIS_HEIGHT = 17;
const BAND_HEIGHT = 5;

export function paintTrend(surface: Surface, durationS: number, scene: TrendScene): void {
  const { bands, bars = [] } = scene;
  const rates = scene.rates.map((rate) => ({ ...rate, intervalsS: intervalsBeforeS(rate.beats, scene.segments) }));
  const scale = new TimeScale({ startS: 0, spanS: durationS }, surface);
  const axisTop = surface.height - AXIS_HEIGHT;
  const bottom = axisTop - bands.length * BAND_HEIGHT;
  const highest =
    HIGHEST_BPM.find((bpm) => rates.every(({ intervalsS }) => staysUnder(intervalsS, bpm))) ?? Math.max(...HIGHEST_BPM);
  const grid = GRID_BPM.filter((bpm) => bpm < highest);
  const yOf = (bpm: number): number =>
    1 + (bottom - 2) * Math.max(0, Math.min(1, (highest - bpm) / (highest - LOWEST_BPM)));

  surface.use('bg');
  surface.fill(0, 0, surface.width, surface.height);
  surface.use('grid');
  for (const bpm of grid) surface.fill(0, yOf(bpm), surface.width, 1);
  for (const { startS, endS, colour, tier = 0 } of bars) {
    const [left, width] = [scale.xOf(startS), Math.max(2, (endS - startS) * scale.pixelsPerS)];
    surface.use(colour, 0.08);
    surface.fill(left, 0, width, bottom);
    surface.use(colour);
    surface.fill(left, tier * BAND_HEIGHT, width, BAND_HEIGHT - 1);
  }
  for (const [i, { stretches, colour }] of bands.entries()) {
    const columns = new PixelColumns(surface);
    for (const { startS, endS } of stretches)
      columns.mark(scale.xOf(startS), Math.max(2, (endS - startS) * scale.pixelsPerS));
    surface.use(colour);
    columns.fill(bottom + i * BAND_HEIGHT, BAND_HEIGHT - 1);
  }
  for (const { beats, intervalsS, colour } of rates) {
    surface.use(colour);
    if (scale.pixelsPerS * LONGEST_PLAIN_COLUMN_S >= 1) paintRate(surface, scale, beats, intervalsS, yOf);
    else paintDenseRate(surface, scale, beats, intervalsS, yOf);
  }
  for (const bpm of grid) {
    surface.use('bg', 0.75);
    surface.fill(surface.width - 28, yOf(bpm) - 5, 28, 11);
    surface.use('muted');
    surface.text(String(bpm), surface.width - 4, yOf(bpm) + 1, 'right');
  }
  paintTimeAxis(surface, scale, { top: axisTop, height: AXIS_HEIGHT });
}

function staysUnder(intervalsS: Float64Array, bpm: number): boolean {
  let fasterCount = 0;
  for (let i = intervalsS.length - 1; i >= 0; i--) if (intervalsS[i] < 60 / bpm) fasterCount++;
  return fasterCount <= SHARE_ABOVE_SCALE * intervalsS.length;
}

/** Beat to beat and unsmoothed, with each column's extremes kept: one missed beat must show as a spike. */
function paintRate(
  surface: Surface,
  scale: TimeScale,
  beats: Beats,
  intervalsS: Float64Array,
  yOf: (bpm: number) => number,
): void {
  const { context } = surface;
  context.beginPath();
  context.lineWidth = 1;
  let [column, top, bottom, isJoined] = [NaN, 0, 0, false];
  for (let i = 0; i < beats.samples.length; i++) {
    const y = yOf(60 / intervalsS[i]);
    const x = Math.floor(scale.xOf(beats.samples[i] / beats.rate)) + 0.5;
    if (Number.isNaN(y)) {
      isJoined = false;
    } else if (x !== column || y < top || y > bottom) {
      if (!isJoined) context.moveTo(x - 1, y);
      context.lineTo(x, y);
      [top, bottom] = x === column ? [Math.min(top, y), Math.max(bottom, y)] : [y, y];
      column = x;
      isJoined = true;
    }
  }
  context.stroke();
}

/** Each column's median as a line, over a pale bar between its extremes. It overwrites `intervalsS`. */
function paintDenseRate(
  surface: Surface,
  scale: TimeScale,
  beats: Beats,
  intervalsS: Float64Array,
  yOf: (bpm: number) => number,
): void {
  const { context } = surface;
  context.beginPath();
  context.lineWidth = 1.5;
  context.globalAlpha = RANGE_OPACITY;
  let [from, isJoined] = [0, false];
  for (let x = 0; x < surface.width; x++) {
    const to = firstAtOrAfter(beats.samples, ((x + 1) / scale.pixelsPerS) * beats.rate);
    let [count, shortestS, longestS] = [0, Infinity, 0];
    for (let i = from; i < to; i++) {
      if (Number.isNaN(intervalsS[i])) continue;
      shortestS = Math.min(shortestS, intervalsS[i]);
      longestS = Math.max(longestS, intervalsS[i]);
      intervalsS[count++] = intervalsS[i];
    }
    if (count > 0) {
      surface.fill(x, yOf(60 / shortestS), 1, yOf(60 / longestS) - yOf(60 / shortestS));
      const y = yOf(60 / selectInPlace(intervalsS.subarray(0, count), count >> 1));
      if (!isJoined) context.moveTo(x - 0.5, y);
      context.lineTo(x + 0.5, y);
    }
    [from, isJoined] = [to, count > 0];
  }
  context.globalAlpha = 1;
  context.stroke();
}

import { clamp } from '../../signal/statistics.ts';
import type { Rhythm } from '../analyseRhythm.ts';
import { formatDuration } from '../../display/formatDuration.ts';
import { steadyTrace, TRACE_RATE } from '../rateTrace.ts';
import { curve, label, multiples, type Point, rules } from './drawing.ts';
import { type Markup, tag } from './markup.ts';

export const PAPER_SPEEDS_CM_PER_MIN = [1, 3] as const;
export type PaperSpeed = (typeof PAPER_SPEEDS_CM_PER_MIN)[number];

/** European cardiotocograph paper has 20 bpm to the centimetre, from 50 to 210. */
export const BPM_PER_CM = 20;
const USUAL_RANGE_BPM = [50, 210] as const;
const WIDEST_RANGE_BPM = [30, 310] as const;
const LONGEST_OFF_PAPER_S = 8;
/** Room for the rates on the left, the marks of events above, and the times below. */
export const PAPER_MARGIN_PX = { left: 35, top: 16, bottom: 18 };

export interface Paper {
  readonly cmPerMin: PaperSpeed;
  readonly pxPerCm: number;
  readonly rangeBpm: readonly [low: number, high: number];
}

/** The usual paper, widened if the hearts spend longer outside it than a few missed or extra beats would. */
export function paperRangeBpm({ traces }: Rhythm): Paper['rangeBpm'] {
  const steady = [traces.fetal, traces.maternal].map(steadyTrace);
  const isOften = (isOutside: (bpm: number) => boolean): boolean =>
    steady.some((trace) => trace.filter(isOutside).length > LONGEST_OFF_PAPER_S * TRACE_RATE);
  let high: number = USUAL_RANGE_BPM[1];
  while (high < WIDEST_RANGE_BPM[1] && isOften((bpm) => bpm > high)) high += BPM_PER_CM;
  return [isOften((bpm) => bpm < USUAL_RANGE_BPM[0]) ? WIDEST_RANGE_BPM[0] : USUAL_RANGE_BPM[0], high];
}

export function pxPerS({ cmPerMin, pxPerCm }: Paper): number {
  return (cmPerMin * pxPerCm) / 60;
}

export function paperHeightPx({ pxPerCm, rangeBpm: [low, high] }: Paper): number {
  return PAPER_MARGIN_PX.top + ((high - low) / BPM_PER_CM) * pxPerCm + PAPER_MARGIN_PX.bottom;
}

/** The grid, traces, baseline, events and signal loss from one time to another. */
export function drawPaper(rhythm: Rhythm, paper: Paper, fromS: number, toS: number): Markup {
  const [lowBpm, highBpm] = paper.rangeBpm;
  const xOf = (timeS: number): number => PAPER_MARGIN_PX.left + (clamp(timeS, fromS, toS) - fromS) * pxPerS(paper);
  const yOf = (bpm: number): number =>
    PAPER_MARGIN_PX.top + ((highBpm - clamp(bpm, lowBpm, highBpm)) / BPM_PER_CM) * paper.pxPerCm;
  const [left, right, top, bottom] = [xOf(fromS), xOf(toS), yOf(highBpm), yOf(lowBpm)];
  const grid = (stepS: number, stepBpm: number, colour: string): Markup[] => [
    rules(
      multiples(stepS, fromS, toS).map((timeS) => [
        [xOf(timeS), top],
        [xOf(timeS), bottom],
      ]),
      colour,
    ),
    rules(
      multiples(stepBpm, lowBpm, highBpm).map((bpm) => [
        [left, yOf(bpm)],
        [right, yOf(bpm)],
      ]),
      colour,
    ),
  ];
  const points = (trace: Float64Array, stride: number): Point[] =>
    multiples(stride, fromS * TRACE_RATE, toS * TRACE_RATE).map((tick) => [
      xOf(tick / TRACE_RATE),
      yOf(trace[tick] ?? NaN),
    ]);
  const isShown = ({ startS, endS }: { startS: number; endS: number }): boolean => startS < toS && endS > fromS;
  const band = (startS: number, endS: number, colour: string, title: string): Markup => {
    const box = { x: xOf(startS), width: Math.max(1, xOf(endS) - xOf(startS)), fill: `var(--${colour})` };
    return tag(
      'g',
      {},
      tag('title', {}, `${title}, ${formatDuration(startS)} to ${formatDuration(endS)}`),
      tag('rect', { ...box, y: top, height: bottom - top, opacity: 0.16 }),
      tag('rect', { ...box, y: top - 2, height: 2 }),
    );
  };
  const labelledS = multiples(paper.cmPerMin === 1 ? 120 : 60, fromS, toS);

  return tag(
    'g',
    {},
    grid(paper.cmPerMin === 1 ? 30 : 10, 10, 'grid'),
    grid(60, 20, 'grid-strong'),
    rhythm.signalLoss.filter(isShown).map(({ startS, endS }) => band(startS, endS, 'border-strong', 'Signal loss')),
    rhythm.events.filter(isShown).map(({ kind, startS, endS }) => {
      const [colour, sign] = kind === 'acceleration' ? ['ok', '▲'] : ['warning', '▼'];
      return [
        band(startS, endS, colour, kind),
        label(sign, [(xOf(startS) + xOf(endS)) / 2, top - 5], 'middle', colour),
      ];
    }),
    multiples(20, lowBpm, highBpm).map((bpm) => label(String(bpm), [left - 5, yOf(bpm) + 4], 'end')),
    label('bpm', [left - 5, top - 3], 'end'),
    labelledS.map((timeS) =>
      label(formatDuration(timeS), [xOf(timeS), bottom + 14], xOf(timeS) > right - 24 ? 'end' : 'middle'),
    ),
    curve(points(rhythm.traces.maternal, 1), 'maternal', 0.7),
    curve(points(rhythm.traces.fetal, 1), 'fetal', 1.1),
    curve(points(rhythm.traces.baseline, 2 * TRACE_RATE), 'trace', 1, '5 4'),
  );
}

/** What the paper's marks mean. */
export const PAPER_LEGEND = [
  { sign: '━', colour: 'fetal', text: 'Fetal' },
  { sign: '─', colour: 'maternal', text: 'Maternal' },
  { sign: '╌', colour: 'trace', text: 'Baseline' },
  { sign: '▲', colour: 'ok', text: 'Acceleration' },
  { sign: '▼', colour: 'warning', text: 'Deceleration' },
  { sign: '■', colour: 'border-strong', text: 'Signal loss' },
] as const;

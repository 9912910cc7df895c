import type { Data, Layout, Shape } from 'plotly.js';
import { intervalsBeforeS } from '../../../core/beats/heartRate.ts';
import { averageBeat, type Excerpt, phaseTrajectory } from '../../../core/comparison/beatShapes.ts';
import { standardise } from '../../../core/comparison/standardise.ts';
import type { BlandAltman } from '../../../core/scoring/blandAltman.ts';
import { welch } from '../../../core/signal/spectrum.ts';
import { indexOfMax } from '../../../core/signal/vectors.ts';
import type { Figure } from '../../plot/figure.ts';
import type { SetLane } from './arrangeLanes.ts';

export interface LaneExcerpt {
  readonly lane: SetLane;
  readonly excerpt: Excerpt;
}

/** From before a fetal P wave to after its T wave. */
const [BEFORE_S, AFTER_S] = [0.15, 0.28];
/** The fetal ECG has next to no power above this. */
const HIGHEST_HZ = 100;
const SPECTRUM_RANGE_DB = 60;

const LEGEND: Partial<Layout> = { showlegend: true, legend: { orientation: 'h', yanchor: 'bottom', y: 1.02, x: 0 } };
const axis = (text: string): { title: { text: string }; zeroline: false } => ({ title: { text }, zeroline: false });

function lineOf({ set, colour }: SetLane, x: ArrayLike<number>, y: ArrayLike<number>): Data {
  return { type: 'scatter', mode: 'lines', name: set.name, x, y, line: { color: colour, width: 1.3 } } as Data;
}

/** Beat to beat, and unsmoothed. */
export function heartRateFigure(lanes: readonly SetLane[]): Figure {
  const data = lanes.map((lane) => {
    const { samples, rate } = lane.beats;
    const bpm = intervalsBeforeS(lane.beats).map((intervalS) => 60 / intervalS);
    return lineOf(
      lane,
      samples.map((sample) => sample / rate),
      bpm,
    );
  });
  // The reference comes first among the lanes, and must not lie under them.
  const ranked = data.map((line, i) => ({ ...line, legendrank: i + 1 })).reverse();
  return {
    data: ranked,
    layout: { ...LEGEND, uirevision: 'kept', xaxis: axis('Time (s)'), yaxis: axis('Heart rate (bpm)') },
  };
}

export function blandAltmanFigure(test: SetLane, reference: SetLane, agreement: BlandAltman): Figure {
  const { means, differences, bias, limits } = agreement;
  // Intervals are whole samples, so a long recording repeats the same few points.
  const points = [...new Map(means.map((x, i) => [`${x} ${differences[i]}`, [x, differences[i]]])).values()];
  const levels = [bias, ...limits];
  const shapes = levels.map((y, i): Partial<Shape> => {
    const line = { color: 'var(--muted)', width: 1, dash: i === 0 ? ('solid' as const) : ('dash' as const) };
    return { type: 'line', xref: 'paper', x0: 0, x1: 1, y0: y, y1: y, line };
  });
  const [low, high] = limits.map((limit) => limit.toFixed(2));
  const summary =
    `Bias ${bias.toFixed(2)} bpm, limits ${low} to ${high}\n` +
    `${agreement.withinLimitsPercent.toFixed(1)} % of ${means.length} intervals within them`;
  return {
    data: [
      {
        type: 'scatter',
        mode: 'markers',
        x: points.map(([x]) => x),
        y: points.map(([, y]) => y),
        hoverinfo: 'x+y',
        marker: { color: test.colour, size: 5, opacity: 0.6 },
      },
    ],
    layout: {
      shapes,
      title: { text: summary, font: { size: 12 }, xref: 'paper', x: 0 },
      margin: { t: 44 },
      xaxis: axis('Mean of both heart rates (bpm)'),
      yaxis: axis(`${test.set.name} − ${reference.set.name} (bpm)`),
    },
  };
}

/** Methods differ in gain and sign, so each beat is scaled to a peak of +1. */
export function averageBeatFigure(excerpts: readonly LaneExcerpt[]): Figure {
  const data = excerpts.flatMap(({ lane, excerpt }) => {
    const beat = averageBeat(excerpt, lane.beats, BEFORE_S, AFTER_S);
    if (!beat) return [];
    const peak = beat.values[indexOfMax(beat.values.map(Math.abs))];
    const line = lineOf(
      lane,
      beat.timesMs,
      beat.values.map((value) => value / peak),
    );
    return { ...line, name: `${lane.set.name} (${beat.beatCount})` };
  });
  return { data, layout: { ...LEGEND, xaxis: axis('Time from the beat (ms)'), yaxis: axis('Share of the peak') } };
}

export function spectrumFigure(excerpts: readonly LaneExcerpt[]): Figure {
  let highestDb = -Infinity;
  const data = excerpts.flatMap(({ lane, excerpt }) => {
    const { stepHz, density } = welch(standardise(excerpt.samples), excerpt.rate);
    const decibels = density.slice(1, 1 + HIGHEST_HZ / stepHz).map((power) => 10 * Math.log10(power));
    if (!decibels.some(Number.isFinite)) return [];
    highestDb = Math.max(highestDb, ...decibels);
    return lineOf(
      lane,
      decibels.map((_, k) => (k + 1) * stepHz),
      decibels,
    );
  });
  const yaxis = { ...axis('Share of the power (dB/Hz)'), range: [highestDb - SPECTRUM_RANGE_DB, highestDb + 3] };
  return { data, layout: { ...LEGEND, xaxis: axis('Frequency (Hz)'), yaxis } };
}

export function trajectoryFigure([{ lane, excerpt }]: readonly LaneExcerpt[], unit: string): Figure {
  const path = phaseTrajectory(excerpt, lane.beats);
  if (!path.z.some(Number.isFinite)) return { data: [] };
  const phases = Array.from({ length: 121 }, (_, i) => (2 * Math.PI * i) / 120);
  const circle = { x: phases.map(Math.cos), y: phases.map(Math.sin), z: phases.map(() => 0) };
  const line = { type: 'scatter3d', mode: 'lines', hoverinfo: 'skip' } as const;
  const planeAxis = (text: string): object => ({ ...axis(text), tickvals: [-1, 0, 1] });
  return {
    data: [
      { ...line, ...path, name: lane.set.name, line: { color: lane.colour, width: 2 } },
      { ...line, ...circle, name: 'unit circle', line: { color: 'var(--danger)', width: 5 } },
    ],
    layout: {
      showlegend: true,
      legend: { x: 0.02, y: 1 },
      uirevision: 'kept',
      margin: { l: 0, r: 0, t: 0, b: 0 },
      scene: {
        xaxis: planeAxis('cos phase'),
        yaxis: planeAxis('sin phase'),
        zaxis: axis(unit || 'Signal'),
        aspectmode: 'manual',
        aspectratio: { x: 1, y: 1, z: 0.8 },
        camera: { eye: { x: 0.9, y: -1.6, z: 0.7 }, center: { x: 0, y: 0, z: -0.12 } },
      },
    },
  };
}

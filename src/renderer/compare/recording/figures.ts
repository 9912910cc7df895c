import type { Data, Layout, Shape } from 'plotly.js';
import { intervalsBeforeS } from '../../../core/beats/heartRate.ts';
import { averageBeat, type Excerpt, phaseTrajectory } from '../../../core/comparison/beatShapes.ts';
import { DISPLAY_BAND_HZ } from '../../../core/display/displayed.ts';
import { isReconstructed } from '../../../core/extraction/networkRecord.ts';
import type { BlandAltman } from '../../../core/scoring/blandAltman.ts';
import { bandPower, welch } from '../../../core/signal/spectrum.ts';
import { indexOfMax } from '../../../core/signal/vectors.ts';
import type { Figure } from '../../plot/figure.ts';
import { cssColour } from '../../strip/palette.ts';
import type { SetLane } from './arrangeLanes.ts';

export interface LaneExcerpt {
  readonly lane: SetLane;
  readonly excerpt: Excerpt;
}

/** From before a fetal P wave to after its T wave. */
const [BEFORE_S, AFTER_S] = [0.15, 0.28];

/** The list of lanes is the key to the colours. A redrawing keeps the zoom. */
const OVERLAID: Partial<Layout> = { showlegend: false, uirevision: 'kept' };
const axis = (text: string): { title: { text: string }; zeroline: false } => ({ title: { text }, zeroline: false });

function lineOf({ set, colour }: SetLane, x: ArrayLike<number>, y: ArrayLike<number>): Data {
  return {
    type: 'scatter',
    mode: 'lines',
    name: set.name,
    x,
    y,
    line: { color: cssColour(colour), width: 1.3 },
  } as Data;
}

/** A saved plot travels without the lanes, so its legend has to say which waveforms a network drew. */
function waveformName({ set, networks }: SetLane): string {
  return isReconstructed(networks) ? `${set.name}, reconstructed` : set.name;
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
    layout: { ...OVERLAID, xaxis: axis('Time (s)'), yaxis: axis('Heart rate (bpm)') },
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
    `${test.set.name} against ${reference.set.name}\n` +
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
        marker: { color: cssColour(test.colour), size: 5, opacity: 0.6 },
      },
    ],
    layout: {
      shapes,
      title: { text: summary, font: { size: 12 }, xref: 'paper', x: 0, y: 1, yanchor: 'top', pad: { t: 16 } },
      margin: { t: 58 },
      xaxis: axis('Mean of both heart rates (bpm)'),
      yaxis: axis('Difference (bpm)'),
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
    return { ...line, name: `${waveformName(lane)} (${beat.beatCount})` };
  });
  return { data, layout: { ...OVERLAID, xaxis: axis('Time from the beat (ms)'), yaxis: axis('Share of the peak') } };
}

/** Methods differ in gain, so each spectrum is scaled to the same power within the band. */
export function spectrumFigure(excerpts: readonly LaneExcerpt[]): Figure {
  const data = excerpts.flatMap(({ lane, excerpt }) => {
    const spectrum = welch(excerpt.samples, excerpt.rate);
    const { stepHz, density } = spectrum;
    const [first, end] = DISPLAY_BAND_HZ.map((hz) => Math.ceil(hz / stepHz));
    const total = bandPower(spectrum, DISPLAY_BAND_HZ);
    const decibels = density.slice(first, end).map((power) => 10 * Math.log10(power / total));
    if (!decibels.some(Number.isFinite)) return [];
    const frequenciesHz = decibels.map((_, k) => (first + k) * stepHz);
    return { ...lineOf(lane, frequenciesHz, decibels), name: waveformName(lane) };
  });
  return { data, layout: { ...OVERLAID, xaxis: axis('Frequency (Hz)'), yaxis: axis('Share of the power (dB/Hz)') } };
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
      { ...line, ...path, name: waveformName(lane), line: { color: cssColour(lane.colour), width: 2 } },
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
        zaxis: { ...axis(unit || 'Signal'), nticks: 5 },
        aspectmode: 'manual',
        aspectratio: { x: 1, y: 1, z: 0.8 },
        camera: { eye: { x: 1.05, y: -1.85, z: 0.8 }, center: { x: 0, y: 0, z: -0.12 } },
      },
    },
  };
}

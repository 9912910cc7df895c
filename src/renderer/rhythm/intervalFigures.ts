import { formatDuration } from '../../core/display/formatDuration.ts';
import {
  POINCARE_TITLES,
  poincarePoints,
  SPECTRUM_TITLES,
  spectrumPoints,
} from '../../core/rhythm/figures/intervalPlots.ts';
import { FETAL_BANDS_HZ } from '../../core/rhythm/intervalSpectrum.ts';
import type { IntervalPair } from '../../core/rhythm/variability.ts';
import type { Spectrum } from '../../core/signal/spectrum.ts';
import type { Figure } from '../plot/figure.ts';

const GUIDE = { color: 'var(--border-strong)', width: 1, dash: 'dot' } as const;

/** Each point's `customdata` is its time in the recording. */
export function poincareFigure(pairs: readonly IntervalPair[]): Figure {
  const { points, rangeMs } = poincarePoints(pairs);
  const [low, high] = rangeMs;
  return {
    data: [
      {
        type: 'scatter',
        mode: 'markers',
        x: points.map(({ firstMs }) => firstMs),
        y: points.map(({ secondMs }) => secondMs),
        customdata: points.map(({ timeS }) => timeS),
        text: points.map(({ timeS }) => formatDuration(timeS)),
        hovertemplate: '%{x:.0f} then %{y:.0f} ms, at %{text}<extra></extra>',
        marker: { color: 'var(--fetal)', size: 4, opacity: 0.65 },
      },
    ],
    layout: {
      xaxis: { title: { text: POINCARE_TITLES.x }, range: [low, high], constrain: 'domain' },
      yaxis: { title: { text: POINCARE_TITLES.y }, range: [low, high], constrain: 'domain', scaleanchor: 'x' },
      shapes: [{ type: 'line', x0: low, y0: low, x1: high, y1: high, line: GUIDE, layer: 'below' }],
    },
  };
}

export function spectrumFigure(spectrum: Spectrum): Figure {
  const { hz, db } = spectrumPoints(spectrum);
  const bands = Object.entries(FETAL_BANDS_HZ);
  return {
    data: [
      {
        type: 'scatter',
        mode: 'lines',
        x: hz,
        y: db,
        hovertemplate: '%{x:.2f} Hz, %{y:.1f} dB<extra></extra>',
        line: { color: 'var(--fetal)', width: 1.6 },
      },
    ],
    layout: {
      xaxis: { title: { text: SPECTRUM_TITLES.x }, range: [0, FETAL_BANDS_HZ.HF[1]] },
      yaxis: { title: { text: SPECTRUM_TITLES.y }, zeroline: false },
      shapes: bands.map(([, [x]]) => ({ type: 'line', x0: x, x1: x, yref: 'paper', y0: 0, y1: 1, line: GUIDE })),
      annotations: bands.map(([text, [from, to]]) => ({
        text,
        x: (from + to) / 2,
        yref: 'paper',
        y: 1,
        showarrow: false,
      })),
    },
  };
}

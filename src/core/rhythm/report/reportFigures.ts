import type { Spectrum } from '../../signal/spectrum.ts';
import { axes, type Size } from '../figures/axes.ts';
import { beatFigure, drawCaliper } from '../figures/beatFigure.ts';
import { curve, label, rules } from '../figures/drawing.ts';
import { POINCARE_TITLES, poincarePoints, SPECTRUM_TITLES, spectrumPoints } from '../figures/intervalPlots.ts';
import { type Content, type Markup, rounded, tag } from '../figures/markup.ts';
import { FETAL_BANDS_HZ } from '../intervalSpectrum.ts';
import type { AverageBeat } from '../shape/averageBeat.ts';
import { CALIPER_NAMES, type Calipers } from '../shape/calipers.ts';
import type { IntervalPair } from '../variability.ts';

/** Together they fill the width of the page. The Poincaré plot's grid comes out square. */
const BEAT_SIZE = { width: 380, height: 250 };
const POINCARE_SIZE = { width: 270, height: 250 };
const SPECTRUM_SIZE = { width: 266, height: 250 };

export function picture(title: string, size: Size, ...content: Content[]): Markup {
  return tag('svg', { ...size, role: 'img', 'aria-label': title }, content);
}

export function beatPicture(beat: AverageBeat, calipers: Calipers): Markup {
  const figure = beatFigure(beat, calipers.qrsOnset, BEAT_SIZE);
  const placed = CALIPER_NAMES.map(
    (name) => calipers[name] !== undefined && drawCaliper(figure, name, calipers[name], true),
  );
  return picture('Average fetal beat', BEAT_SIZE, figure.drawing, placed);
}

export function poincarePicture(pairs: readonly IntervalPair[]): Markup {
  const { points, rangeMs: range } = poincarePoints(pairs);
  const { grid, at } = axes(POINCARE_SIZE, { title: POINCARE_TITLES.x, range }, { title: POINCARE_TITLES.y, range });
  const dots = points.map(({ firstMs, secondMs }) => `M${at(firstMs, secondMs).map(rounded).join(' ')}h.01`);
  return picture(
    'Poincaré plot',
    POINCARE_SIZE,
    grid,
    rules([[at(range[0], range[0]), at(range[1], range[1])]], 'grid-strong'),
    tag('path', { d: dots.join(''), stroke: 'var(--fetal)', 'stroke-width': 2, 'stroke-linecap': 'round' }),
  );
}

export function spectrumPicture(spectrum: Spectrum): Markup {
  const { hz, db } = spectrumPoints(spectrum);
  const [low, high] = [Math.min(...db) - 3, Math.max(...db) + 6];
  const { grid, at, top } = axes(
    SPECTRUM_SIZE,
    { title: SPECTRUM_TITLES.x, range: [0, FETAL_BANDS_HZ.HF[1]] },
    { title: SPECTRUM_TITLES.y, range: [low, high] },
  );
  const bands = Object.entries(FETAL_BANDS_HZ).map(([name, [fromHz, toHz]]) => [
    curve([at(fromHz, low), at(fromHz, high)], 'border-strong', 1, '2 3'),
    label(name, [at((fromHz + toHz) / 2, high)[0], top + 11], 'middle'),
  ]);
  return picture(
    'Spectrum',
    SPECTRUM_SIZE,
    grid,
    bands,
    curve(
      hz.map((each, k) => at(each, db[k])),
      'fetal',
      1.4,
    ),
  );
}

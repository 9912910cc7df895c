import type { Data, Layout } from 'plotly.js';
import { cssColour, SERIES, seriesToken } from '../strip/palette.ts';

/** Plotly's traces and layout, but all text is plain, and a colour may be a token of the theme: `var(--fetal)`. */
export interface Figure {
  readonly data: readonly Data[];
  readonly layout?: Partial<Layout>;
}

/** The colour of the nth of several things that a plot tells apart, counted from 0. It also works in CSS. */
export function seriesColour(index: number): string {
  return cssColour(seriesToken(index));
}

const AXIS = {
  automargin: true,
  gridcolor: 'var(--grid)',
  linecolor: 'var(--grid-strong)',
  zerolinecolor: 'var(--grid-strong)',
  tickfont: { color: 'var(--muted)' },
  title: { standoff: 8, font: { size: 12 } },
  // A raised exponent would need an inline style, which the content security policy forbids.
  exponentformat: 'e',
} as const;

const SCENE_AXIS = { ...AXIS, gridcolor: 'var(--grid-strong)', showspikes: false };

const THEME: Partial<Layout> = {
  font: { family: 'var(--font)', size: 12, color: 'var(--text)' },
  paper_bgcolor: 'var(--bg)',
  plot_bgcolor: 'var(--bg)',
  colorway: SERIES.map(cssColour),
  margin: { l: 52, r: 16, t: 10, b: 40 },
  hoverlabel: { bgcolor: 'var(--raised)', font: { color: 'var(--text)' }, namelength: -1 },
  xaxis: AXIS,
  yaxis: AXIS,
  scene: { xaxis: SCENE_AXIS, yaxis: SCENE_AXIS, zaxis: SCENE_AXIS },
};

/** A copy for Plotly, which reads markup in any text and writes into what it is given. */
export function prepareFigure(
  { data, layout }: Figure,
  readToken: (name: string) => string,
): { data: Data[]; layout: Partial<Layout> } {
  function prepare(value: unknown, key: string): unknown {
    if (typeof value === 'string') {
      if (/(color|colorway|colorscale|family)$/.test(key)) {
        return value.replace(/^var\((--[\w-]+)\)$/, (_, name: string) => readToken(name));
      }
      return key.endsWith('template') ? value : asPlainText(value);
    }
    if (Array.isArray(value)) return value.map((item) => prepare(item, key));
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, prepare(item, name)]));
  }
  const themed = { data, layout: { template: { layout: THEME }, ...layout } };
  return prepare(themed, '') as { data: Data[]; layout: Partial<Layout> };
}

function asPlainText(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('\n', '<br>');
}

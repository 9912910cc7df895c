/** Those of Plot.css, which tell lanes and lines apart. */
export const SERIES = ([1, 2, 3, 4, 5, 6, 7, 8, 9, 10] as const).map((n) => `series-${n}` as const);

const COLOURS = [
  'bg',
  'panel',
  'border',
  'text',
  'muted',
  'accent',
  'warning',
  'danger',
  'ok',
  'fetal',
  'maternal',
  'movement',
  'contraction',
  'trace',
  'grid',
  'grid-strong',
  ...SERIES,
] as const;

/** The name of a colour token in theme.css. */
export type Colour = (typeof COLOURS)[number];
export type Palette = Readonly<Record<Colour | 'font', string>>;

/** The colour of the nth of several things, counted from 0. */
export function seriesToken(index: number): Colour {
  return SERIES[index % SERIES.length];
}

export function cssColour(colour: Colour): string {
  return `var(--${colour})`;
}

export function readPalette(element: Element): Palette {
  const style = getComputedStyle(element);
  const tokens = [...COLOURS, 'font'].map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
  return Object.fromEntries(tokens) as Palette;
}

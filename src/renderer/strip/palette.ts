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
] as const;

/** The name of a colour token in theme.css. */
export type Colour = (typeof COLOURS)[number];
export type Palette = Readonly<Record<Colour | 'font', string>>;

export function readPalette(element: Element): Palette {
  const style = getComputedStyle(element);
  const tokens = [...COLOURS, 'font'].map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
  return Object.fromEntries(tokens) as Palette;
}

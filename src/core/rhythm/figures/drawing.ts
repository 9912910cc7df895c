/** The strokes that every figure is made of. Colours name the theme's tokens, which the report defines too. */
import { type Markup, rounded, tag } from './markup.ts';

/** CSS fixes this ratio, and a printer keeps it. */
export const PX_PER_CM = 96 / 2.54;

export type Point = readonly [x: number, y: number];

/** The line breaks at each point that is NaN. */
export function curve(points: readonly Point[], colour: string, width: number, dashes = 'none'): Markup {
  const steps = points.map(([x, y], i) => {
    if (Number.isNaN(y)) return '';
    return `${Number.isFinite(points[i - 1]?.[1]) ? 'L' : 'M'}${rounded(x)} ${rounded(y)}`;
  });
  return tag('path', {
    d: steps.join(''),
    fill: 'none',
    stroke: `var(--${colour})`,
    'stroke-width': width,
    'stroke-linejoin': 'round',
    'stroke-dasharray': dashes,
  });
}

export function rules(lines: readonly (readonly [from: Point, to: Point])[], colour: string): Markup {
  return curve(
    lines.flatMap(([from, to]): Point[] => [from, to, [0, NaN]]),
    colour,
    1,
  );
}

export function label(text: string, [x, y]: Point, anchor: 'start' | 'middle' | 'end', colour = 'muted'): Markup {
  return tag('text', { x, y, 'text-anchor': anchor, 'font-size': 11, fill: `var(--${colour})` }, text);
}

/** The whole multiples of a step from `low` to `high`. */
export function multiples(step: number, low: number, high: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

import { label, multiples, type Point, rules } from './drawing.ts';
import { type Markup, tag } from './markup.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Axis {
  readonly title: string;
  readonly range: readonly [low: number, high: number];
}

export interface Axes {
  readonly grid: Markup;
  readonly top: number;
  readonly bottom: number;
  at(x: number, y: number): Point;
  /** The value that lies at a pixel. */
  xAt(px: number): number;
}

const MARGIN = { left: 52, right: 14, bottom: 38 };
const LEAST_TICK_PX = { x: 46, y: 26 };

/** A linear grid with labelled axes, which leaves `top` pixels free above it. */
export function axes({ width, height }: Size, x: Axis, y: Axis, top = 8): Axes {
  const [left, right, bottom] = [MARGIN.left, width - MARGIN.right, height - MARGIN.bottom];
  const shareOf = ({ range: [low, high] }: Axis, value: number): number => (value - low) / (high - low);
  const xOf = (value: number): number => left + shareOf(x, value) * (right - left);
  const yOf = (value: number): number => bottom - shareOf(y, value) * (bottom - top);
  const [xTicks, yTicks] = [ticks(x, (right - left) / LEAST_TICK_PX.x), ticks(y, (bottom - top) / LEAST_TICK_PX.y)];
  const grid = tag(
    'g',
    {},
    rules(
      xTicks.map((tick) => [
        [xOf(tick), top],
        [xOf(tick), bottom],
      ]),
      'grid',
    ),
    rules(
      yTicks.map((tick) => [
        [left, yOf(tick)],
        [right, yOf(tick)],
      ]),
      'grid',
    ),
    xTicks.map((tick) => label(String(tick), [xOf(tick), bottom + 14], 'middle')),
    yTicks.map((tick) => label(String(tick), [left - 6, yOf(tick) + 4], 'end')),
    label(x.title, [(left + right) / 2, height - 6], 'middle', 'text'),
    tag('g', { transform: 'rotate(-90)' }, label(y.title, [-(top + bottom) / 2, 14], 'middle', 'text')),
  );
  return {
    grid,
    top,
    bottom,
    at: (xValue, yValue) => [xOf(xValue), yOf(yValue)],
    xAt: (px) => x.range[0] + ((px - left) / (right - left)) * (x.range[1] - x.range[0]),
  };
}

/** At a step of 1, 2 or 5 times a power of ten. */
function ticks({ range: [low, high] }: Axis, most: number): number[] {
  const least = (high - low) / Math.max(1, most);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  return multiples(step, low, high).map((tick) => Number(tick.toPrecision(6)));
}

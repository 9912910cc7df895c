import { drawKey, type Random, uniformAt } from '../signal/random.ts';

/** A slowly changing quantity, which can be asked for at any time. */
export type Curve = (timeS: number) => number;

/** The deviation of a cubic B-spline through uniform numbers on [0, 1), averaged along it: sqrt(151 / 315 / 12). */
const SPLINE_DEVIATION = 0.1999;
/** Slow curves are computed this often, and joined by straight lines. */
const CURVE_RATE = 50;

/** A smooth random curve of mean 0 and deviation 1, which forgets its past over about `stepS`. */
export function drift(random: Random, stepS: number): Curve {
  const key = drawKey(random);
  const offset = random.uniform();
  return (timeS) => {
    const position = timeS / stepS + offset;
    const knot = Math.floor(position);
    const t = position - knot;
    const u = 1 - t;
    const spline =
      u * u * u * uniformAt(key, knot) +
      (4 - 3 * t * t * (1 + u)) * uniformAt(key, knot + 1) +
      (4 - 3 * u * u * (1 + t)) * uniformAt(key, knot + 2) +
      t * t * t * uniformAt(key, knot + 3);
    return (spline / 6 - 0.5) / SPLINE_DEVIATION;
  };
}

/** Breathing, from about -1 to 1, uneven in pace and depth. */
export function breathing(random: Random, breathsPerMin: number): Curve {
  const lag = drift(random, 12);
  const depth = drift(random, 8);
  return (timeS) => (1 + 0.25 * depth(timeS)) * Math.sin((2 * Math.PI * breathsPerMin * timeS) / 60 + 1.5 * lag(timeS));
}

/** The curve at the samples `[start, end)`. */
export function sampleCurve(curve: Curve, start: number, end: number, rate: number): Float64Array {
  const samples = new Float64Array(end - start);
  const step = Math.round(rate / CURVE_RATE);
  let knot = start - (start % step);
  let left = curve(knot / rate);
  for (; knot < end; knot += step) {
    const right = curve((knot + step) / rate);
    const slope = (right - left) / step;
    const last = Math.min(end, knot + step);
    for (let i = Math.max(start, knot); i < last; i++) samples[i - start] = left + slope * (i - knot);
    left = right;
  }
  return samples;
}

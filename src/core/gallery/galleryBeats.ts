import type { Beat, Heart } from '../beats/beats.ts';
import { median, quantile } from '../signal/statistics.ts';

/** A shape runs this far to each side of its mark: about twice the length of that heart's QRS complex. */
export const SHAPE_REACH_S: Readonly<Record<Heart, number>> = { fetal: 0.08, maternal: 0.16 };
export const SHAPE_POINTS = 81;
/** Half the length of a maternal QRS complex. */
export const ON_MOTHER_S = 0.05;

export interface ShapedBeat {
  readonly shape: Float32Array;
  readonly likeness: number;
  /** A fetal beat on a maternal QRS complex. Taking the mother out takes part of it too, even if it is real. */
  readonly isOnMother: boolean;
}

export type GalleryBeat = Beat & ShapedBeat;

/** In points along a shape, and in the signal's unit. */
export interface ShapeBox {
  readonly firstPoint: number;
  readonly lastPoint: number;
  readonly low: number;
  readonly high: number;
}

/** Tukey's fence for a value that is far out, in interquartile ranges under the lower quartile. */
const FAR_OUT = 3;
/** Among very clean beats the fence is so close that it would take sound ones. */
const LIKE_ENOUGH = 0.75;
/** Among very noisy beats the fence is under any value, yet a beat this unlike the rest is worth a look. */
const UNLIKE = 0.1;
/** A median over this many beats looks no different from one over all. */
const MEDIAN_BEATS = 400;

/** Beats that lie on the mother's are judged among themselves. */
export function outliers<Shaped extends ShapedBeat>(beats: readonly Shaped[]): Shaped[] {
  const [clear, onMother] = [false, true].map((kind) => {
    const values = beats.filter(({ isOnMother }) => isOnMother === kind).map(({ likeness }) => likeness);
    const [lower, upper] = [quantile(values, 0.25), quantile(values, 0.75)];
    return Math.max(UNLIKE, Math.min(LIKE_ENOUGH, lower - FAR_OUT * (upper - lower)));
  });
  return beats.filter(({ likeness, isOnMother }) => likeness < (isOnMother ? onMother : clear));
}

/** The outliers and then the rest, each from the least alike to the most. */
export function outliersFirst<Shaped extends ShapedBeat>(beats: readonly Shaped[]): Shaped[] {
  const sorted = beats.toSorted((a, b) => a.likeness - b.likeness);
  return [...new Set([...outliers(sorted), ...sorted])];
}

export function medianShape(beats: readonly ShapedBeat[]): Float32Array {
  const some = beats.filter((_, i) => i % Math.ceil(beats.length / MEDIAN_BEATS) === 0);
  return Float32Array.from({ length: SHAPE_POINTS }, (_, i) =>
    median(some.map(({ shape }) => shape[i]).filter(Number.isFinite)),
  );
}

/** The range of values that shows a usual beat whole, with room for one half as large again. */
export function shapeRange(beats: readonly ShapedBeat[]): readonly [low: number, high: number] {
  const present = beats.map(({ shape }) => shape.filter(Number.isFinite)).filter(({ length }) => length > 0);
  const low = quantile(
    present.map((shape) => Math.min(...shape)),
    0.25,
  );
  const high = quantile(
    present.map((shape) => Math.max(...shape)),
    0.75,
  );
  return high > low ? [low - 0.4 * (high - low), high + 0.4 * (high - low)] : [-1, 1];
}

/** Whether the line through a shape's points passes through a box. */
export function crossesBox(shape: Float32Array, { firstPoint, lastPoint, low, high }: ShapeBox): boolean {
  const valueAt = (point: number): number => {
    const [left, right] = [shape[Math.floor(point)], shape[Math.ceil(point)]];
    return left + (right - left) * (point % 1);
  };
  for (let from = firstPoint; from < lastPoint; from = Math.floor(from) + 1) {
    const [a, b] = [valueAt(from), valueAt(Math.min(lastPoint, Math.floor(from) + 1))];
    if (Math.min(a, b) <= high && Math.max(a, b) >= low) return true;
  }
  return false;
}

import { clamp } from './statistics.ts';
import { invertInPlace, multiply } from './symmetric.ts';
import { addScaled, dot, indexOfMax } from './vectors.ts';

/** A bell curve. Its centre and its width, the standard deviation, are in samples. */
export interface Gaussian {
  readonly height: number;
  readonly centre: number;
  readonly width: number;
}

const NARROWEST = 1;
/** Beyond this many widths, a bell is taken as zero. */
const REACH = 4.5;
const ROUNDS_A_GAUSSIAN = 2;
const FINAL_ROUNDS = 10;

/** The sum at `length` points, `step` samples apart from 0. */
export function gaussianSum(gaussians: readonly Gaussian[], length: number, step = 1): Float64Array {
  const total = new Float64Array(length);
  for (const { height, centre, width } of gaussians) {
    const last = Math.min(length - 1, (centre + REACH * width) / step);
    for (let i = Math.max(0, Math.ceil((centre - REACH * width) / step)); i <= last; i++) {
      const z = (i * step - centre) / width;
      total[i] += height * Math.exp((-z * z) / 2);
    }
  }
  return total;
}

/** Fits a shape by least squares. Each Gaussian starts on the tallest part that is left, and then all are refined. */
export function fitGaussianSum(shape: Float64Array, count: number): Gaussian[] {
  let gaussians: Gaussian[] = [];
  while (gaussians.length < count) {
    const rest = restOf(shape, gaussians);
    const centre = indexOfMax(rest.map(Math.abs));
    if (rest[centre] === 0) break;
    let [from, to] = [centre, centre];
    while (rest[from] / rest[centre] > 0.6) from--;
    while (rest[to] / rest[centre] > 0.6) to++;
    const added = { height: rest[centre], centre, width: Math.max(NARROWEST, (to - from - 1) / 2) };
    gaussians = refine(shape, [...gaussians, added], ROUNDS_A_GAUSSIAN);
  }
  return refine(shape, gaussians, FINAL_ROUNDS);
}

function restOf(shape: Float64Array, gaussians: readonly Gaussian[]): Float64Array {
  return addScaled(shape.slice(), gaussianSum(gaussians, shape.length), -1);
}

/** Levenberg-Marquardt. */
function refine(shape: Float64Array, start: Gaussian[], rounds: number): Gaussian[] {
  let gaussians = start;
  let rest = restOf(shape, gaussians);
  for (let round = 0, damping = 0.03; round < rounds; round++) {
    const steps = dampedSteps(gaussians, rest, damping);
    const tried = gaussians.map(({ height, centre, width }, g) => ({
      height: height + steps[3 * g],
      centre: clamp(centre + steps[3 * g + 1], 0, shape.length - 1),
      width: clamp(width + steps[3 * g + 2], NARROWEST, shape.length / 4),
    }));
    const triedRest = restOf(shape, tried);
    const isBetter = dot(triedRest, triedRest) < dot(rest, rest);
    if (isBetter) [gaussians, rest] = [tried, triedRest];
    damping *= isBetter ? 0.3 : 10;
  }
  return gaussians;
}

/** The change in each Gaussian's height, centre and width. */
function dampedSteps(gaussians: readonly Gaussian[], rest: Float64Array, damping: number): Float64Array {
  const slopes = gaussians.flatMap(({ height, centre, width }) => {
    const byHeight = gaussianSum([{ height: 1, centre, width }], rest.length);
    const [byCentre, byWidth] = [new Float64Array(rest.length), new Float64Array(rest.length)];
    for (let i = 0; i < rest.length; i++) {
      const z = (i - centre) / width;
      byCentre[i] = (byHeight[i] * height * z) / width;
      byWidth[i] = byCentre[i] * z;
    }
    return [byHeight, byCentre, byWidth];
  });
  const size = slopes.length;
  // Each parameter is scaled to a slope of unit length, so that the signal's unit does not matter.
  const scales = slopes.map((slope) => 1 / (Math.sqrt(dot(slope, slope)) || 1));
  const products = new Float64Array(size * size);
  for (let a = 0; a < size; a++) {
    products[a * size + a] = 1 + damping;
    for (let b = 0; b < a; b++)
      products[a * size + b] = products[b * size + a] = dot(slopes[a], slopes[b]) * scales[a] * scales[b];
  }
  const pulls = Float64Array.from(slopes, (slope, a) => dot(slope, rest) * scales[a]);
  return multiply(invertInPlace(products, size), pulls).map((step, a) => step * scales[a]);
}

/** See src/core/extraction/maternal/cancelMaternalEcg.ts. */
import { invertTwo } from './invert';
import { Bytes, Channels, Doubles, Integers, unfilled, zeros } from './List';
import { median } from './median';
import { addScaled, dot, dotAt, mix, rescale } from './vectors';

/** With fewer beats than this, a principal component is one beat's noise or fetal QRS. */
const BEATS_A_COMPONENT = 20;

/**
 * Fits each maternal cycle, which starts `before` samples ahead of its beat, and takes it from the samples in place.
 * `qrs` is near 1 over the QRS and 0 elsewhere. The `unused` samples take no part in a fit.
 */
export function subtractCycles(
  samples: Doubles,
  unused: Bytes,
  beats: Integers,
  before: i32,
  typical: Doubles,
  qrs: Doubles,
  taper: Doubles,
): void {
  const width = typical.length;
  const deviations = unfilled<Doubles>(beats.length);
  for (let n = 0; n < beats.length; n++) {
    const deviation = unfilled<f64>(width);
    for (let i = 0, at = beats[n] - before; i < width; i++, at++) {
      deviation[i] = isKnown(unused, at) ? samples[at] - typical[i] : 0;
    }
    deviations[n] = deviation;
  }
  const shapes = learnShapes(typical, deviations, before, qrs);
  if (shapes.length === 0) return;
  for (let n = 0; n < beats.length; n++) {
    const start = beats[n] - before;
    const fit = mix(shapes, fitCycle(deviations[n], shapes, unused, start));
    for (let i = max(0, -start), end = min(width, samples.length - start); i < end; i++) {
      samples[start + i] -= (fit[i] + typical[i]) * taper[i];
    }
  }
}

function isKnown(unused: Bytes, at: i32): bool {
  return at >= 0 && at < unused.length && !unused[at];
}

/** Orthonormal shapes that span what the mother's cycles do. */
function learnShapes(typical: Doubles, deviations: Channels, before: i32, qrs: Doubles): Channels {
  const width = typical.length;
  const slope = unfilled<f64>(width);
  const pWave = unfilled<f64>(width);
  const tWave = unfilled<f64>(width);
  for (let i = 0; i < width; i++) {
    slope[i] = (i + 1 < width ? typical[i + 1] : 0) - (i > 0 ? typical[i - 1] : 0);
    pWave[i] = i < before ? typical[i] * (1 - qrs[i]) : 0;
    tWave[i] = i > before ? typical[i] * (1 - qrs[i]) : 0;
  }
  const shapes = unfilled<Doubles>(5);
  shapes.length = 0;
  addShape(shapes, masked(typical, qrs));
  addShape(shapes, masked(slope, qrs));
  addShape(shapes, pWave);
  addShape(shapes, tWave);
  if (deviations.length >= BEATS_A_COMPONENT) {
    const rows = unfilled<Doubles>(deviations.length);
    for (let n = 0; n < rows.length; n++) rows[n] = apartFrom(shapes, masked(deviations[n], qrs));
    addShape(shapes, mainVariation(rows));
  }
  return shapes;
}

function masked(values: Doubles, mask: Doubles): Doubles {
  const result = unfilled<f64>(values.length);
  for (let i = 0; i < values.length; i += 2) result.putPair(i, f64x2.mul(values.pair(i), mask.pair(i)));
  return result;
}

function apartFrom(shapes: Channels, shape: Doubles): Doubles {
  for (let s = 0; s < shapes.length; s++) addScaled(shape, shapes[s], -dot(shape, shapes[s]));
  return shape;
}

function addShape(shapes: Channels, shape: Doubles): void {
  const size = sqrt(dot(apartFrom(shapes, shape), shape));
  if (!(size > 0)) return;
  rescale(shape, 1 / size);
  shapes[shapes.length] = shape;
  shapes.length += 1;
}

/** The first principal component, by power iteration, with no row counting for more than the median one. */
function mainVariation(rows: Channels): Doubles {
  const count = rows.length;
  const energies = unfilled<f64>(count);
  for (let n = 0; n < count; n++) energies[n] = dot(rows[n], rows[n]);
  const usual = max(median(energies), 1e-30);
  const shares = unfilled<f64>(count);
  for (let n = 0; n < count; n++) shares[n] = Math.cos(n * n) / sqrt(max(energies[n], usual));
  for (let round = 0; round < 8; round++) {
    const direction = mix(rows, shares);
    for (let n = 0; n < count; n++) shares[n] = dot(rows[n], direction) / max(energies[n], usual);
  }
  return mix(rows, shares);
}

/** Least squares over the known samples. */
function fitCycle(deviation: Doubles, shapes: Channels, unused: Bytes, start: i32): Doubles {
  const count = shapes.length;
  const sizes = unfilled<f64>(count);
  for (let a = 0; a < count; a++) sizes[a] = dot(shapes[a], deviation);
  const products = zeros<f64>(count * count);
  let isWhole = true;
  for (let i = 0; i < deviation.length; i++) {
    if (isKnown(unused, start + i)) continue;
    isWhole = false;
    for (let a = 0; a < count; a++)
      for (let b = 0; b < count; b++) products[a * count + b] -= shapes[a][i] * shapes[b][i];
  }
  if (isWhole) return sizes;
  // A little over 1, so that a shape that lies wholly in the gap stays small.
  for (let a = 0; a < count; a++) products[a * count + a] += 1.02;
  invertTwo(products.address(0), products.address(0), count, unfilled<f64>(2 * products.length));
  const solved = unfilled<f64>(count);
  for (let a = 0; a < count; a++) solved[a] = dotAt(products.address(a * count), sizes.address(0), count);
  return solved;
}

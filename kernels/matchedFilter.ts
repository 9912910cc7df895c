/** See src/core/extraction/tracker/matchedFilter.ts. */
import { invertTwo } from './invert';
import { both, Channels, Doubles, Integers, List, unfilled, zeros } from './List';
import { magnitudeQuantile, median } from './median';
import { STEP } from './noiseBand';
import { addCorrelation, addScaled, addScaledAt, covariance, dotAt } from './vectors';

/** One band's sums for each part: over its beats, the precision, then each channel around the beat. */
export function sumParts(
  weighted: Channels,
  precision: Doubles,
  beats: Integers,
  taps: i32,
  partSteps: i32,
  partCount: i32,
): Channels {
  const size = weighted.length;
  const cells = size * size;
  const parts = unfilled<Doubles>(partCount);
  for (let p = 0; p < partCount; p++) parts[p] = zeros<f64>(cells + size * taps);
  for (let n = 0; n < beats.length; n++) {
    const step = beats[n] / STEP;
    const sums = parts[step / partSteps];
    for (let near = -1; near <= 1; near++) {
      addScaledAt(sums.address(0), precision.address((step + near) * cells), near === 0 ? 0.5 : 0.25, cells);
    }
    for (let c = 0; c < size; c++) {
      addScaledAt(sums.address(cells + c * taps), weighted[c].address(beats[n] - (taps >> 1)), 1, taps);
    }
  }
  return parts;
}

/**
 * Filters each part with the likeliest shape that the sums of the parts give. `partWeights` says how much a part
 * counts for one that lies 0, 1, 2 and more parts away. Returns the output, and for each step the shape's energy.
 */
export function filterParts(
  weighted: Channels,
  precisions: Channels,
  bandSums: List<Channels>,
  partWeights: Doubles,
  partSteps: i32,
  taper: Doubles,
): List<usize> {
  const size = weighted.length;
  const cells = size * size;
  const length = weighted[0].length;
  const steps = (length + STEP - 1) / STEP;
  const taps = taper.length;
  const output = zeros<f64>(length);
  const energy = zeros<f64>(steps);
  for (let p = 0, from = 0; from < steps; p++, from += partSteps) {
    const to = min(steps, from + partSteps);
    const shapes = unfilled<Doubles>(size);
    for (let c = 0; c < size; c++) shapes[c] = zeros<f64>(taps);
    for (let b = 0; b < bandSums.length; b++) {
      const parts = bandSums[b];
      const sums = zeros<f64>(parts[0].length);
      for (let q = 0; q < parts.length; q++) addScaled(sums, parts[q], partWeights[abs(q - p)]);
      const bandShapes = solveShapes(sums, size, taper);
      for (let c = 0; c < size; c++) addScaled(shapes[c], bandShapes[c], 1);
      const products = covariance(bandShapes);
      const precision = precisions[b];
      for (let step = from; step < to; step++) {
        energy[step] += taps * dotAt(precision.address(step * cells), products.address(0), cells);
      }
    }
    for (let c = 0; c < size; c++) addCorrelation(output, weighted[c], shapes[c], from * STEP, min(length, to * STEP));
  }
  return both(output, energy);
}

function solveShapes(sums: Doubles, size: i32, taper: Doubles): Channels {
  const cells = size * size;
  const taps = taper.length;
  for (let c = 0; c < size; c++) sums[c * size + c] *= 1.001;
  invertTwo(sums.address(0), sums.address(0), size, unfilled<f64>(2 * cells));
  const shapes = unfilled<Doubles>(size);
  for (let c = 0; c < size; c++) {
    const shape = zeros<f64>(taps);
    for (let d = 0; d < size; d++)
      addScaledAt(shape.address(0), sums.address(cells + d * taps), sums[c * size + d], taps);
    for (let k = 0; k < taps; k++) shape[k] *= taper[k];
    shapes[c] = shape;
  }
  return shapes;
}

/** Strong beats inflate the noise model, and the output then looks quieter than it is. */
const LEAST_NOISE = 0.5;

/** Brings the output, in place, to units of its measured noise. Returns the root of the energy around each step. */
export function standardise(output: Doubles, energy: Doubles): Doubles {
  const steps = energy.length;
  const expected = unfilled<f64>(steps);
  for (let step = 0; step < steps; step++) {
    const around = energy[max(0, step - 1)] + 2 * energy[step] + energy[min(steps - 1, step + 1)];
    expected[step] = sqrt(max(0, around) / 4);
  }
  const typical = magnitudeQuantile(expected, 0.9);
  const least = max(0.05 * typical, 1e-9);
  const live = unfilled<f64>(steps);
  let liveCount = 0;
  for (let step = 0; step < steps; step++) {
    live[liveCount] = abs(output[step * STEP]) / max(expected[step], least);
    liveCount += i32(expected[step] > 0.1 * typical);
  }
  live.length = liveCount;
  const noise = liveCount > 0 ? max(1.4826 * median(live), LEAST_NOISE) : 1;
  for (let step = 0; step < steps; step++) {
    const scale = 1 / (noise * max(expected[step], least));
    for (let i = step * STEP, end = i + STEP; i < end; i++) output[i] *= scale;
  }
  return expected;
}

/** One band of the noise model: see src/core/extraction/tracker/noiseModel.ts. A step has a matrix between channels. */
import { invertTwo } from './invert';
import { Bytes, Channels, Doubles, List, unfilled, zeros } from './List';
import { median } from './median';
import { addProduct, laneSum } from './pairs';
import { addScaledAt, dotAt, rescale } from './vectors';

/** Samples in a step. The loops over one are written out. */
export const STEP = 5;

/** The weight of a maternal QRS in the noise around it. */
const MATERNAL_WEIGHT = 0.2;
/** So short a measure is rough, and is steadied with this share of the block's usual noise. */
const USUAL_WEIGHT = 0.35;
/** The usual noise is taken from steps this far apart. */
const USUAL_STRIDE = 8;
/** Each channel is given this much noise of its own, so that two copies of one channel cancel to no certainty. */
const OWN_NOISE_SHARE = 0.003;

/** The mean products of the channels within each step. */
export function stepProducts(band: Channels, steps: i32): Doubles {
  const size = band.length;
  const cells = size * size;
  const length = band[0].length;
  const products = unfilled<f64>(steps * cells);
  for (let c = 0; c < size; c++) {
    // The last step may be short.
    memory.fill(band[c].address(length), 0, 8 * (steps * STEP - length));
    for (let d = 0; d <= c; d++) {
      const x = band[c];
      const y = band[d];
      for (let i = 0, at = 0; i < length; i += STEP, at += cells) {
        const four = addProduct(f64x2.mul(x.pair(i), y.pair(i)), x.pair(i + 2), y.pair(i + 2));
        const product = (laneSum(four) + x[i + 4] * y[i + 4]) * (1.0 / STEP);
        products[at + c * size + d] = product;
        products[at + d * size + c] = product;
      }
    }
  }
  return products;
}

/** Products smoothed by a two-sided exponential window, in which the maternal QRS counts for little. */
export function localCovariance(products: Doubles, phases: Bytes, reach: f64): Doubles {
  const steps = phases.length;
  const cells = products.length / steps;
  const keep = Math.exp(-2 / reach);
  const keeps = f64x2.splat(keep);
  const local = unfilled<f64>(products.length);
  const weights = unfilled<f64>(steps);

  let running = zeros<f64>(cells);
  let weight: f64 = 0;
  for (let step = 0, at = 0; step < steps; step++, at += cells) {
    const own = phases[step] < 0 ? 1 : MATERNAL_WEIGHT;
    const owns = f64x2.splat(own);
    for (let k = 0; k < cells; k += 2) {
      const sum = addProduct(running.pair(k), owns, products.pair(at + k));
      local.putPair(at + k, sum);
      running.putPair(k, f64x2.mul(keeps, sum));
    }
    weights[step] = weight + own;
    weight = keep * (weight + own);
  }

  running = zeros<f64>(cells);
  weight = 0;
  for (let step = steps - 1, at = step * cells; step >= 0; step--, at -= cells) {
    const own = phases[step] < 0 ? 1 : MATERNAL_WEIGHT;
    const owns = f64x2.splat(own);
    const scales = f64x2.splat(1 / (weights[step] + weight));
    // An odd last cell would spill into the step that is done.
    const done = local[at + cells];
    for (let k = 0; k < cells; k += 2) {
      local.putPair(at + k, f64x2.mul(scales, f64x2.add(local.pair(at + k), running.pair(k))));
      running.putPair(k, f64x2.mul(keeps, addProduct(running.pair(k), owns, products.pair(at + k))));
    }
    local[at + cells] = done;
    weight = keep * (weight + own);
  }
  return local;
}

/** A mean of the local covariances in which loud moments count for less. */
export function usualCovariance(local: Doubles, absent: List<Bytes>): Doubles {
  const size = absent.length;
  const cells = size * size;
  const steps = absent[0].length;
  const levels = unfilled<f64>(size);
  for (let c = 0; c < size; c++) {
    const powers = unfilled<f64>(steps);
    let count = 0;
    for (let step = 0; step < steps; step += USUAL_STRIDE) {
      if (!absent[c][step]) powers[count++] = local[step * cells + c * size + c];
    }
    powers.length = count;
    const level = count > 0 ? median(powers) : 0;
    levels[c] = level > 0 ? level : 1;
  }
  const usual = zeros<f64>(cells);
  let total: f64 = 0;
  for (let step = 0; step < steps; step += USUAL_STRIDE) {
    let loudest: f64 = 1;
    for (let c = 0; c < size; c++) loudest = max(loudest, local[step * cells + c * size + c] / levels[c]);
    const weight = 1 / (loudest * loudest);
    addScaledAt(usual.address(0), local.address(step * cells), weight, cells);
    total += weight;
  }
  rescale(usual, 1 / total);
  for (let c = 0; c < size; c++) usual[c * size + c] = max(usual[c * size + c], max(0.5 * levels[c], 1e-4));
  return usual;
}

/** For each place within the maternal QRS, the covariance there beyond that of its surroundings. */
export function maternalExcess(
  products: Doubles,
  local: Doubles,
  usualInverse: Doubles,
  phases: Bytes,
  phaseCount: i32,
): Channels {
  const cells = usualInverse.length;
  const size = sqrt<f64>(cells);
  const excess = unfilled<Doubles>(phaseCount);
  for (let phase = 0; phase < phaseCount; phase++) excess[phase] = zeros<f64>(cells);
  const totals = zeros<f64>(phaseCount);
  for (let step = 0; step < phases.length; step++) {
    const phase: i32 = phases[step];
    if (phase < 0) continue;
    const loudness = max(1, dotAt(usualInverse.address(0), local.address(step * cells), cells) / size);
    const weight = 1 / (loudness * loudness);
    addScaledAt(excess[phase].address(0), products.address(step * cells), weight, cells);
    addScaledAt(excess[phase].address(0), local.address(step * cells), -weight, cells);
    totals[phase] += weight;
  }
  for (let phase = 0; phase < phaseCount; phase++) if (totals[phase] > 0) rescale(excess[phase], 1 / totals[phase]);
  return excess;
}

/** Turns each step's local covariance into its precision. `share` is that of white noise which passes the band. */
export function invertSteps(
  local: Doubles,
  usual: Doubles,
  remains: Channels,
  phases: Bytes,
  absent: List<Bytes>,
  share: f64,
): void {
  const size = absent.length;
  const cells = usual.length;
  const steps = phases.length;
  const work = unfilled<f64>(2 * cells);
  const localWeights = f64x2.splat((1 - USUAL_WEIGHT) / share);
  const usualWeights = f64x2.splat(USUAL_WEIGHT / share);
  for (let step = 0, at = 0; step < steps; step++, at += cells) {
    const next = local[at + cells];
    for (let k = 0; k < cells; k += 2) {
      local.putPair(at + k, addProduct(f64x2.mul(localWeights, local.pair(at + k)), usualWeights, usual.pair(k)));
    }
    local[at + cells] = next;
    if (phases[step] >= 0) addScaledAt(local.address(at), remains[phases[step]].address(0), 1 / share, cells);
    for (let c = 0; c < size; c++) {
      local[at + c * size + c] *= 1 + OWN_NOISE_SHARE;
      if (!absent[c][step]) continue;
      for (let d = 0; d < size; d++) {
        local[at + c * size + d] = 0;
        local[at + d * size + c] = 0;
      }
    }
  }
  for (let step = 0; step < steps; step += 2) {
    invertTwo(local.address(step * cells), local.address(min(step + 1, steps - 1) * cells), size, work);
  }
}

/** The channels, multiplied in each step by its precision. */
export function weighChannels(band: Channels, precision: Doubles): Channels {
  const size = band.length;
  const length = band[0].length;
  const weighted = unfilled<Doubles>(size);
  for (let c = 0; c < size; c++) {
    const output = unfilled<f64>(length);
    weighted[c] = output;
    for (let i = 0, at = c * size; i < length; i += STEP, at += size * size) {
      let first = f64x2.splat(0);
      let second = first;
      let last: f64 = 0;
      for (let d = 0; d < size; d++) {
        const input = band[d];
        const weight = precision.twice(at + d);
        first = addProduct(first, weight, input.pair(i));
        second = addProduct(second, weight, input.pair(i + 2));
        last += f64x2.extract_lane(weight, 0) * input[i + 4];
      }
      output.putPair(i, first);
      output.putPair(i + 2, second);
      output[i + 4] = last;
    }
  }
  return weighted;
}

import { butterworth } from '../../signal/biquad.ts';
import { magnitudeQuantile, median } from '../../signal/statistics.ts';
import { invertInPlace, mapVariances } from '../../signal/symmetric.ts';
import { addScaled, decimate, dot, mix } from '../../signal/vectors.ts';
import { zeroPhase } from '../../signal/zeroPhase.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';

/** Fetal beats are tracked at this rate. */
export const TRACK_RATE = WORK_RATE / 2;
/** The noise is described anew every so many samples: 20 ms. */
export const STEP = 5;

const BAND_EDGES_HZ = [9, 18, 28, 42, 60, 85, 120];
/** What is left of a maternal QRS lies within this many steps of its peak. */
const MATERNAL_REACH = 4;

/** The local noise is measured over about a burst of muscle noise, and longer in a narrow band, which swings slowly. */
const SHORTEST_BURST_S = 0.15;
const SWINGS_A_WINDOW = 1.5;
/** So short a measure is rough, and is steadied with this share of the block's usual noise. */
const USUAL_WEIGHT = 0.35;
/** The weight of a maternal QRS in the noise around it. */
const MATERNAL_WEIGHT = 0.2;
/** Each channel is given this much noise of its own, so that two copies of one channel cancel to no certainty. */
const OWN_NOISE_SHARE = 0.003;

export interface NoiseBand {
  /** Each channel's share of this band, multiplied by `precision`. */
  readonly weighted: readonly Float64Array[];
  /** For each step, the inverse of the noise's covariance between channels; zero for a missing channel. */
  readonly precision: Float64Array;
}

/**
 * The residual, weighted by how quiet it is in each band, direction and moment. Muscle noise comes in bursts from one
 * place, and the mother leaves remains at each of her beats: a filter fixed for a whole minute can avoid neither.
 */
export interface NoiseModel {
  readonly channelCount: number;
  readonly length: number;
  readonly bands: readonly NoiseBand[];
  /** The sum of the bands' weighted channels. Its correlation with a beat's shape is the matched filter. */
  readonly weighted: readonly Float64Array[];
  /** The channels in the band of the fetal QRS, each scaled to its usual size. */
  readonly plain: readonly Float64Array[];
  /** For each step, 1 on a maternal R peak, where her cancellation takes most of a fetal beat with it. */
  readonly onMother: Int8Array;
}

export function modelNoise(residuals: readonly CleanChannel[], maternalS: readonly number[]): NoiseModel {
  const rest = residuals.map(({ samples }) => {
    const slow = zeroPhase(decimate(samples, 2), butterworth('high', BAND_EDGES_HZ[0], TRACK_RATE, 4));
    const size = Math.max(magnitudeQuantile(slow, 0.5), 0.02 * magnitudeQuantile(slow, 0.95)) || 1;
    for (let i = 0; i < slow.length; i++) slow[i] /= size;
    return slow;
  });
  const plain = rest.map((channel) => channel.slice());
  const length = rest[0].length;
  const steps = Math.ceil(length / STEP);
  const absent = residuals.map(({ missing }) => absentSteps(missing, steps));
  const phases = maternalPhases(maternalS, steps);
  const bands = BAND_EDGES_HZ.slice(1).map((highHz, b) => {
    const band = rest.map((channel) => zeroPhase(channel, butterworth('low', highHz, TRACK_RATE, 4)));
    rest.forEach((channel, c) => addScaled(channel, band[c], -1));
    return weighBand(band, highHz - BAND_EDGES_HZ[b], absent, phases);
  });
  const weighted = rest.map((_, c) =>
    mix(
      bands.map((band) => band.weighted[c]),
      bands.map(() => 1),
    ),
  );
  return {
    channelCount: rest.length,
    length,
    bands,
    weighted,
    plain,
    onMother: phases.map((phase) => (Math.abs(phase - MATERNAL_REACH) <= 1 ? 1 : 0)),
  };
}

/** The model over the steps `[from, to)` alone. */
export function sliceNoise(noise: NoiseModel, from: number, to: number): NoiseModel {
  const cells = noise.channelCount ** 2;
  const slice = (channels: readonly Float64Array[]): Float64Array[] =>
    channels.map((channel) => channel.subarray(from * STEP, to * STEP));
  const weighted = slice(noise.weighted);
  const bands = noise.bands.map((band) => ({
    weighted: slice(band.weighted),
    precision: band.precision.subarray(from * cells, to * cells),
  }));
  return {
    channelCount: noise.channelCount,
    length: weighted[0].length,
    bands,
    weighted,
    plain: slice(noise.plain),
    onMother: noise.onMother.subarray(from, to),
  };
}

function absentSteps(missing: Uint8Array, steps: number): Uint8Array {
  const absent = new Uint8Array(steps);
  for (let i = 0; i < missing.length; i++) if (missing[i]) absent[Math.floor(i / (2 * STEP))] = 1;
  return absent;
}

/** For each step, its place within a maternal QRS, from 0 to twice the reach, or -1 outside. */
function maternalPhases(maternalS: readonly number[], steps: number): Int8Array {
  const phases = new Int8Array(steps).fill(-1);
  for (const timeS of maternalS) {
    const first = Math.floor((timeS * TRACK_RATE) / STEP) - MATERNAL_REACH;
    for (let phase = Math.max(0, -first); phase <= 2 * MATERNAL_REACH; phase++) phases[first + phase] = phase;
  }
  return phases;
}

function weighBand(
  band: readonly Float64Array[],
  widthHz: number,
  absent: readonly Uint8Array[],
  phases: Int8Array,
): NoiseBand {
  const size = band.length;
  const cells = size * size;
  const steps = phases.length;
  const products = stepProducts(band, steps);
  const reach = Math.round(((SHORTEST_BURST_S + SWINGS_A_WINDOW / widthHz) * TRACK_RATE) / STEP);
  const precision = localCovariance(products, phases, cells, reach);
  const usual = usualCovariance(precision, size, absent);
  const remains = maternalRemains(products, precision, usual, phases, size);

  // The share of white noise's power that passes the band, which makes the bands' weights comparable.
  const share = (0.8 * widthHz) / (TRACK_RATE / 2);
  const weighted = band.map((channel) => new Float64Array(channel.length));
  for (let step = 0; step < steps; step++) {
    const at = step * cells;
    for (let k = 0; k < cells; k++)
      precision[at + k] = ((1 - USUAL_WEIGHT) * precision[at + k] + USUAL_WEIGHT * usual[k]) / share;
    if (phases[step] >= 0) {
      const remain = remains[phases[step]];
      for (let k = 0; k < cells; k++) precision[at + k] += remain[k] / share;
    }
    for (let c = 0; c < size; c++) {
      precision[at + c * size + c] *= 1 + OWN_NOISE_SHARE;
      if (absent[c][step])
        for (let d = 0; d < size; d++) precision[at + c * size + d] = precision[at + d * size + c] = 0;
    }
    invertInPlace(precision, size, at);
    const end = Math.min(band[0].length, (step + 1) * STEP);
    for (let c = 0; c < size; c++) {
      const output = weighted[c];
      for (let d = 0; d < size; d++) {
        const weight = precision[at + c * size + d];
        const input = band[d];
        for (let i = step * STEP; i < end; i++) output[i] += weight * input[i];
      }
    }
  }
  return { weighted, precision };
}

/** The mean products of the channels within each step. */
function stepProducts(band: readonly Float64Array[], steps: number): Float64Array {
  const size = band.length;
  const products = new Float64Array(steps * size * size);
  for (let c = 0; c < size; c++) {
    for (let d = 0; d <= c; d++) {
      const [x, y] = [band[c], band[d]];
      for (let step = 0; step < steps; step++) {
        let total = 0;
        for (let i = step * STEP, end = Math.min(x.length, i + STEP); i < end; i++) total += x[i] * y[i];
        products[(step * size + c) * size + d] = products[(step * size + d) * size + c] = total / STEP;
      }
    }
  }
  return products;
}

/** Products smoothed by a two-sided exponential window, in which the maternal QRS counts for little. */
function localCovariance(products: Float64Array, phases: Int8Array, cells: number, reach: number): Float64Array {
  const steps = phases.length;
  const keep = Math.exp(-2 / reach);
  const local = new Float64Array(products.length);
  const weights = new Float64Array(steps);
  for (const direction of [1, -1]) {
    const running = new Float64Array(cells);
    let weight = 0;
    for (let n = 0, step = direction > 0 ? 0 : steps - 1; n < steps; n++, step += direction) {
      const own = phases[step] < 0 ? 1 : MATERNAL_WEIGHT;
      const at = step * cells;
      for (let k = 0; k < cells; k++) {
        const product = own * products[at + k];
        local[at + k] += running[k] + 0.5 * product;
        running[k] = keep * (running[k] + product);
      }
      weights[step] += weight + 0.5 * own;
      weight = keep * (weight + own);
    }
  }
  for (let step = 0; step < steps; step++) {
    const scale = 1 / weights[step];
    for (let k = step * cells; k < (step + 1) * cells; k++) local[k] *= scale;
  }
  return local;
}

/** A mean of the local covariances in which loud moments count for less. */
function usualCovariance(local: Float64Array, size: number, absent: readonly Uint8Array[]): Float64Array {
  const cells = size * size;
  const steps = Array.from({ length: Math.ceil(absent[0].length / 8) }, (_, n) => 8 * n);
  const levels = absent.map(
    (gone, c) => median(steps.filter((step) => !gone[step]).map((step) => local[step * cells + c * size + c])) || 1,
  );
  const usual = new Float64Array(cells);
  let total = 0;
  for (const step of steps) {
    let loudest = 1;
    for (let c = 0; c < size; c++) loudest = Math.max(loudest, local[step * cells + c * size + c] / levels[c]);
    const weight = 1 / loudest ** 2;
    for (let k = 0; k < cells; k++) usual[k] += weight * local[step * cells + k];
    total += weight;
  }
  for (let k = 0; k < cells; k++) usual[k] /= total;
  for (let c = 0; c < size; c++) usual[c * size + c] = Math.max(usual[c * size + c], 0.5 * levels[c], 1e-4);
  return usual;
}

/** For each place within the maternal QRS, the covariance there beyond that of its surroundings. */
function maternalRemains(
  products: Float64Array,
  local: Float64Array,
  usual: Float64Array,
  phases: Int8Array,
  size: number,
): Float64Array[] {
  const cells = size * size;
  const inverse = invertInPlace(usual.slice(), size);
  const remains = Array.from({ length: 2 * MATERNAL_REACH + 1 }, () => new Float64Array(cells));
  const totals = new Float64Array(remains.length);
  phases.forEach((phase, step) => {
    if (phase < 0) return;
    const around = local.subarray(step * cells, (step + 1) * cells);
    const weight = 1 / Math.max(1, dot(inverse, around) / size) ** 2;
    for (let k = 0; k < cells; k++) remains[phase][k] += weight * (products[step * cells + k] - around[k]);
    totals[phase] += weight;
  });
  return remains.map((remain, phase) =>
    mapVariances(remain, (variance) => Math.max(0, variance) / (totals[phase] || 1)),
  );
}

import { clamp, median } from '../../signal/statistics.ts';
import { invertInPlace, multiply } from '../../signal/symmetric.ts';
import { addScaled, dot, mix, scaled } from '../../signal/vectors.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';
import { medianBeat } from './medianBeat.ts';

const QRS_WIDTH_S = 0.06;
const FETAL_REACH_S = 0.02;
/** With fewer beats than this, a principal component is one beat's noise or fetal QRS. */
const BEATS_A_COMPONENT = 20;

/** The stretch of a maternal cycle that is fitted, in samples around the R peak. */
interface Window {
  readonly before: number;
  readonly after: number;
  /** Near 1 over the QRS and 0 elsewhere. */
  readonly qrs: Float64Array;
  readonly taper: Float64Array;
}

/**
 * The channel without the mother. Each of her beats is fitted with a few shapes: the P wave, the QRS, its slope, the
 * T wave, and the main way in which her QRS varies. Missing samples take no part in a fit, and come out as zero.
 * The fetal beats in `sparedS` take no part either, or a fit would take those that fall on her QRS away with it.
 */
export function cancelMaternalEcg(
  { samples, missing }: CleanChannel,
  beatsS: readonly number[],
  sparedS: readonly number[] = [],
): Float64Array {
  const residual = samples.slice();
  const unused = missing.slice();
  for (const timeS of sparedS) {
    unused.fill(
      1,
      Math.max(0, Math.round((timeS - FETAL_REACH_S) * WORK_RATE)),
      Math.round((timeS + FETAL_REACH_S) * WORK_RATE),
    );
  }
  if (beatsS.length >= 2) {
    const beats = beatsS.map((timeS) => Math.round(timeS * WORK_RATE));
    const window = cycleWindow(beats);
    const typical = medianBeat(samples, beats, window.before, window.after, missing);
    const cycles = beats.map((beat) => cutCycle(samples, unused, beat - window.before, typical));
    const shapes = learnShapes(typical, cycles, window);
    for (const cycle of cycles) {
      const { start } = cycle;
      const fit = addScaled(mix(shapes, fitCycle(cycle, shapes)), typical, 1);
      const end = Math.min(fit.length, residual.length - start);
      for (let i = Math.max(0, -start); i < end; i++) residual[start + i] -= fit[i] * window.taper[i];
    }
  }
  for (let i = 0; i < residual.length; i++) if (missing[i]) residual[i] = 0;
  return residual;
}

function cycleWindow(beats: readonly number[]): Window {
  const interval = median(beats.slice(1).map((beat, k) => beat - beats[k]));
  const before = Math.round(Math.min(0.25 * WORK_RATE, 0.36 * interval));
  const after = Math.round(Math.min(0.45 * WORK_RATE, 0.62 * interval));
  const length = before + after + 1;
  const qrs = Float64Array.from({ length }, (_, i) => Math.exp(-(((i - before) / (QRS_WIDTH_S * WORK_RATE)) ** 4)));
  const taper = qrs.map(
    (_, i) => Math.sin((Math.PI / 2) * clamp(Math.min(i, length - 1 - i) / (0.06 * length), 0, 1)) ** 2,
  );
  return { before, after, qrs, taper };
}

interface Cycle {
  readonly start: number;
  /** The cycle less the typical one; 0 where it is unknown. */
  readonly deviation: Float64Array;
  readonly unknown: readonly number[];
}

function cutCycle(samples: Float64Array, missing: Uint8Array, start: number, typical: Float64Array): Cycle {
  const deviation = new Float64Array(typical.length);
  const unknown: number[] = [];
  for (let i = 0; i < typical.length; i++) {
    const at = start + i;
    if (at < 0 || at >= samples.length || missing[at]) unknown.push(i);
    else deviation[i] = samples[at] - typical[i];
  }
  return { start, deviation, unknown };
}

/** Orthonormal shapes that span what the mother's cycles do. */
function learnShapes(typical: Float64Array, cycles: readonly Cycle[], { before, qrs }: Window): Float64Array[] {
  const shapes: Float64Array[] = [];
  const apart = (shape: Float64Array): Float64Array =>
    shapes.reduce((rest, known) => addScaled(rest, known, -dot(rest, known)), shape);
  const add = (shape: Float64Array): void => {
    const size = Math.sqrt(dot(apart(shape), shape));
    if (size > 0) shapes.push(scaled(shape, 1 / size));
  };
  add(typical.map((value, i) => value * qrs[i]));
  add(typical.map((_, i) => ((typical[i + 1] ?? 0) - (typical[i - 1] ?? 0)) * qrs[i]));
  add(typical.map((value, i) => (i < before ? value * (1 - qrs[i]) : 0)));
  add(typical.map((value, i) => (i > before ? value * (1 - qrs[i]) : 0)));
  if (cycles.length >= BEATS_A_COMPONENT) {
    add(
      mainVariation(
        cycles.map(({ deviation }) => {
          const masked = new Float64Array(deviation.length);
          for (let i = 0; i < masked.length; i++) masked[i] = deviation[i] * qrs[i];
          return apart(masked);
        }),
      ),
    );
  }
  return shapes;
}

/** The first principal component, by power iteration, with no row counting for more than the median one. */
function mainVariation(rows: readonly Float64Array[]): Float64Array {
  const energies = rows.map((row) => dot(row, row));
  const usual = median(energies);
  const weights = energies.map((energy) => 1 / Math.max(energy, usual, 1e-30));
  let direction = mix(
    rows,
    weights.map((weight, k) => Math.sqrt(weight) * Math.cos(k * k)),
  );
  for (let round = 0; round < 8; round++) {
    const previous = direction;
    direction = mix(
      rows,
      rows.map((row, k) => weights[k] * dot(row, previous)),
    );
  }
  return direction;
}

/** Least squares over the known samples. */
function fitCycle({ deviation, unknown }: Cycle, shapes: readonly Float64Array[]): Float64Array {
  const sizes = Float64Array.from(shapes, (shape) => dot(shape, deviation));
  if (unknown.length === 0) return sizes;
  const count = shapes.length;
  const products = new Float64Array(count * count);
  for (let a = 0; a < count; a++) {
    // A little over 1, so that a shape that lies wholly in the gap stays small.
    products[a * count + a] = 1.02;
    for (let b = 0; b < count; b++) for (const i of unknown) products[a * count + b] -= shapes[a][i] * shapes[b][i];
  }
  return multiply(invertInPlace(products, count), sizes);
}

import { indexOfMax } from '../../core/signal/vectors.ts';
import { addBetween, interpolate } from './interpolate.ts';
import { SCENE_RATE } from './material.ts';

/** A beat's shape has this many samples before its R peak, and this many in all. */
export const SHAPE_BEFORE = Math.round(0.2 * SCENE_RATE);
export const SHAPE_LENGTH = Math.round(0.55 * SCENE_RATE);
/** A fetal QRS lies within this many samples of its R peak. */
export const QRS_REACH = Math.round(0.04 * SCENE_RATE);
/** Scalp channels are brought to this height of the R peak, so that all subjects and the stand-in agree. */
export const SCALP_R_UV = 100;

/** One beat on one channel, which begins and ends at zero. */
export type BeatShape = Float32Array;

/** Adds a beat whose R peak lies at `peak`, in samples. A `width` above 1 draws it out. */
export function addBeat(samples: Float64Array, shape: BeatShape, peak: number, gain: number, width = 1): void {
  const from = Math.max(0, Math.ceil(peak - SHAPE_BEFORE * width));
  const to = Math.min(samples.length, Math.ceil(peak + (SHAPE_LENGTH - SHAPE_BEFORE) * width));
  addBetween(samples, from, to, shape, SHAPE_BEFORE + (from - peak) / width, 1 / width, gain);
}

export function peakToPeak(shape: BeatShape): number {
  let [low, high] = [Infinity, -Infinity];
  for (let i = SHAPE_BEFORE - QRS_REACH; i < SHAPE_BEFORE + QRS_REACH; i++) {
    low = Math.min(low, shape[i]);
    high = Math.max(high, shape[i]);
  }
  return high - low;
}

/** The signed height of the QRS's largest wave, and how many samples after the R peak's place it lies. */
export function largestWave(shape: BeatShape): { height: number; offset: number } {
  const index = indexOfMax(shape.map(Math.abs), SHAPE_BEFORE - QRS_REACH, SHAPE_BEFORE + QRS_REACH);
  return { height: shape[index], offset: index - SHAPE_BEFORE };
}

/** The shape as a scalp electrode would show it: its largest wave upward, of the usual height, and on the beat. */
export function asScalpShape(shape: BeatShape): BeatShape {
  const { height, offset } = largestWave(shape);
  return shape.map((_, i) => (height === 0 ? 0 : (interpolate(shape, i + offset) * SCALP_R_UV) / height));
}

/** 1 up to `inner`, falling smoothly to 0 at `outer`. */
export function taper(distance: number, inner: number, outer: number): number {
  if (distance <= inner) return 1;
  return distance >= outer ? 0 : Math.cos(((Math.PI / 2) * (distance - inner)) / (outer - inner)) ** 2;
}

import type { Random } from '../signal/random.ts';

/** Towards the mother's left, her head and her front. */
export type Vector = readonly [x: number, y: number, z: number];

export const ORIGIN: Vector = [0, 0, 0];

/** `a + factor * b` */
export function add(a: Vector, b: Vector, factor = 1): Vector {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export function scale(a: Vector, factor: number): Vector {
  return add(ORIGIN, a, factor);
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** Rodrigues' formula. `turn` lies along the axis, and its length is the angle in radians. */
export function rotate(a: Vector, turn: Vector): Vector {
  const angle = Math.sqrt(dot(turn, turn));
  if (angle === 0) return a;
  const k = scale(turn, 1 / angle);
  const cross: Vector = [k[1] * a[2] - k[2] * a[1], k[2] * a[0] - k[0] * a[2], k[0] * a[1] - k[1] * a[0]];
  const cosine = Math.cos(angle);
  return add(add(scale(a, cosine), cross, Math.sin(angle)), k, dot(k, a) * (1 - cosine));
}

export function normalVector(random: Random, deviation: number): Vector {
  return [random.normal(0, deviation), random.normal(0, deviation), random.normal(0, deviation)];
}

export function randomDirection(random: Random): Vector {
  const a = normalVector(random, 1);
  return scale(a, 1 / Math.sqrt(dot(a, a)));
}

/** The value between samples, by a Catmull-Rom spline. Past either end, the end's value holds. */
export function interpolate(samples: Float32Array, position: number): number {
  const last = samples.length - 1;
  if (position <= 0) return samples[0];
  if (position >= last) return samples[last];
  const i = Math.floor(position);
  const t = position - i;
  const a = samples[i > 0 ? i - 1 : 0];
  const b = samples[i];
  const c = samples[i + 1];
  const d = samples[i + 2 <= last ? i + 2 : last];
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

/** `length` samples from `start` on, `step` apart. */
export function readBetween(samples: Float32Array, start: number, step: number, length: number): Float64Array {
  const read = new Float64Array(length);
  for (let i = 0; i < length; i++) read[i] = interpolate(samples, start + i * step);
  return read;
}

/** The value between samples, by a Catmull-Rom spline. Past either end, the end's value holds. */
export function interpolate(samples: Float32Array, position: number): number {
  const last = samples.length - 1;
  if (position <= 0) return samples[0];
  if (position >= last) return samples[last];
  const i = Math.floor(position);
  return spline(samples[Math.max(0, i - 1)], samples[i], samples[i + 1], samples[Math.min(last, i + 2)], position - i);
}

/** `length` samples from `start` on, `step` apart. */
export function readBetween(samples: Float32Array, start: number, step: number, length: number): Float64Array {
  const read = new Float64Array(length);
  addBetween(read, 0, length, samples, start, step, 1);
  return read;
}

/** Adds `gain` times the samples from `start` on, `step` apart, to `target[from..to)`. Scenes spend most time here. */
export function addBetween(
  target: Float64Array,
  from: number,
  to: number,
  samples: Float32Array,
  start: number,
  step: number,
  gain: number,
): void {
  const inner = samples.length - 2;
  for (let k = from, position = start; k < to; k++, position += step) {
    const i = position | 0;
    target[k] +=
      gain *
      (i >= 1 && i < inner
        ? spline(samples[i - 1], samples[i], samples[i + 1], samples[i + 2], position - i)
        : interpolate(samples, position));
  }
}

function spline(a: number, b: number, c: number, d: number, t: number): number {
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

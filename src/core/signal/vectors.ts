import { withKernels } from '../kernels/withKernels.ts';

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Adds `scale * source` to `target`, in place. */
export function addScaled(target: Float64Array, source: Float64Array, scale: number): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += scale * source[i];
  return target;
}

export function scaled(values: Float64Array, scale: number): Float64Array {
  return addScaled(new Float64Array(values.length), values, scale);
}

/** The weighted sum of channels of one length. */
export function mix(channels: readonly Float64Array[], weights: ArrayLike<number>): Float64Array {
  const mixed = new Float64Array(channels[0].length);
  channels.forEach((channel, c) => addScaled(mixed, channel, weights[c]));
  return mixed;
}

/** Every `step`th sample. The signal must already be low-passed. */
export function decimate(samples: Float64Array, step: number): Float64Array {
  const kept = new Float64Array(Math.ceil(samples.length / step));
  for (let i = 0; i < kept.length; i++) kept[i] = samples[i * step];
  return kept;
}

/** The mean within `reach` samples either side of each sample. */
export function movingMean(samples: Float64Array, reach: number): Float64Array {
  const n = samples.length;
  const running = new Float64Array(n + 1);
  for (let i = 0; i < n; i++) running[i + 1] = running[i] + samples[i];
  const means = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    const from = Math.max(0, i - reach);
    const to = Math.min(n, i + reach + 1);
    means[i] = (running[to] - running[from]) / (to - from);
  }
  return means;
}

/** Adds to `output[from..to)` the samples' correlation with a shape centred on each; outside the samples is zero. */
export function addCorrelation(
  output: Float64Array,
  samples: Float64Array,
  shape: Float64Array,
  from = 0,
  to = output.length,
): Float64Array {
  return withKernels((kernels, heap) => {
    const sums = heap.putDoubles(output);
    kernels.addCorrelation(
      sums,
      heap.putDoubles(samples),
      heap.putDoubles(shape),
      Math.max(0, from),
      Math.min(to, output.length),
    );
    output.set(heap.view(sums));
    return output;
  });
}

/** The offset, within half a sample, of the top of a parabola through a sample and its neighbours. */
export function peakOffset(values: Float64Array, index: number): number {
  const bend = 2 * values[index] - values[index - 1] - values[index + 1];
  if (!(bend > 0)) return 0;
  return Math.max(-0.5, Math.min(0.5, (values[index + 1] - values[index - 1]) / (2 * bend)));
}

/** The index of the greatest value in `[from, to)`, as far as that lies within the values. */
export function indexOfMax(values: ArrayLike<number>, from = 0, to = values.length): number {
  let best = Math.max(0, from);
  for (let i = best + 1; i < Math.min(to, values.length); i++) if (values[i] > values[best]) best = i;
  return best;
}

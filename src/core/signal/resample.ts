import type { Signal } from '../recording/recording.ts';

/** Zero crossings of the windowed sinc on each side. */
const LOBES = 6;
/** Positions between two input samples for which the kernel is tabulated. */
const PHASES = 256;

/**
 * The same signal at another rate, by windowed-sinc interpolation. An output sample is missing if the nearest input
 * sample is.
 */
export function resampled(signal: Signal, rate: number): Signal {
  if (rate === signal.rate) return signal;
  const step = signal.rate / rate;
  const reach = Math.ceil(LOBES * Math.max(1, step));
  const kernels = tabulateKernels(reach, Math.max(1, step));
  return {
    rate,
    length: Math.round(signal.length / step),
    read(start, end) {
      const output = new Float64Array(end - start);
      if (output.length === 0) return output;
      const first = Math.max(0, Math.floor(start * step) - reach);
      const input = signal.read(first, Math.min(signal.length, Math.ceil(end * step) + reach + 1));
      for (let i = 0; i < output.length; i++) {
        const position = Math.round((start + i) * step * PHASES);
        const whole = Math.floor(position / PHASES);
        const phase = position - whole * PHASES;
        const nearest = input[Math.min(input.length - 1, whole - first + (2 * phase > PHASES ? 1 : 0))];
        output[i] = convolve(input, whole - first - reach + 1, kernels[phase], nearest);
      }
      return output;
    },
  };
}

/** Samples that are missing or past either end count as `nearest`. */
function convolve(input: Float64Array, from: number, kernel: Float64Array, nearest: number): number {
  let sum = 0;
  if (from >= 0 && from + kernel.length <= input.length) {
    for (let k = 0; k < kernel.length; k++) sum += kernel[k] * input[from + k];
    if (!Number.isNaN(sum)) return sum;
  }
  sum = 0;
  for (let k = 0; k < kernel.length; k++)
    sum += kernel[k] * (Number.isFinite(input[from + k]) ? input[from + k] : nearest);
  return sum;
}

function tabulateKernels(reach: number, stretch: number): Float64Array[] {
  return Array.from({ length: PHASES }, (_, phase) => {
    const kernel = Float64Array.from({ length: 2 * reach }, (_, k) => {
      const x = (Math.PI * (k - reach + 1 - phase / PHASES)) / stretch;
      if (Math.abs(x) >= Math.PI * LOBES) return 0;
      const blackman = 0.42 + 0.5 * Math.cos(x / LOBES) + 0.08 * Math.cos((2 * x) / LOBES);
      return x === 0 ? 1 : (blackman * Math.sin(x)) / x;
    });
    const total = kernel.reduce((sum, weight) => sum + weight);
    return kernel.map((weight) => weight / total);
  });
}

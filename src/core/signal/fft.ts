import FFT from 'fft.js';

const plans = new Map<number, FFT>();

export function nextPowerOfTwo(value: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(2, value)));
}

/**
 * The bins from 0 Hz to the Nyquist frequency, each a real part and then an imaginary part. The samples are padded
 * with zeros to `size`, a power of two.
 */
export function realFft(samples: ArrayLike<number>, size = nextPowerOfTwo(samples.length)): Float64Array {
  const padded = new Float64Array(size);
  padded.set(samples);
  const bins = new Float64Array(2 * size);
  planFor(size).realTransform(bins, padded);
  return bins.subarray(0, size + 2);
}

/** The samples whose `realFft` is `bins`. */
export function inverseRealFft(bins: Float64Array): Float64Array {
  const size = bins.length - 2;
  const spectrum = new Float64Array(2 * size);
  spectrum.set(bins);
  planFor(size).completeSpectrum(spectrum);
  const complex = new Float64Array(2 * size);
  planFor(size).inverseTransform(complex, spectrum);
  const samples = new Float64Array(size);
  for (let i = 0; i < size; i++) samples[i] = complex[2 * i];
  return samples;
}

function planFor(size: number): FFT {
  const plan = plans.get(size) ?? new FFT(size);
  plans.set(size, plan);
  return plan;
}

import { mean, rootMeanSquare } from '../signal/statistics.ts';

/** A copy with mean 0 and deviation 1 over the samples that are there. All is NaN if the signal is flat. */
export function standardise(samples: Float64Array): Float64Array {
  const present = samples.filter(Number.isFinite);
  const middle = mean(present);
  const deviation = rootMeanSquare(present.map((value) => value - middle));
  // A filter leaves rounding errors of a flat signal, which must not be blown up into a waveform.
  const scale = deviation > 1e-12 ? 1 / deviation : NaN;
  return samples.map((value) => (value - middle) * scale);
}

import { InputError } from '../InputError.ts';
import type { Signal } from '../recording/recording.ts';
import type { ExtractionInput } from './method.ts';

/** Far beyond any recorder, and safely short of where the square of a covariance overflows. */
const LARGEST_SAMPLE = 1e60;

/** The same input, whose reading fails at a sample that is too large to compute with. */
export function refusingHugeSamples(input: ExtractionInput): ExtractionInput {
  return { ...input, abdominal: input.abdominal.map(guarded), thoracic: input.thoracic.map(guarded) };
}

function guarded(signal: Signal): Signal {
  const { rate, length } = signal;
  const read = (start: number, end: number): Float64Array => {
    const samples = signal.read(start, end);
    const at = samples.findIndex((value) => Math.abs(value) > LARGEST_SAMPLE && Number.isFinite(value));
    if (at < 0) return samples;
    throw new InputError(
      `A sample at ${((start + at) / rate).toFixed(3)} s is ${samples[at].toExponential(1)}, which no recorder measures. ` +
        "Check the file's gain and number format, and leave a missing sample empty.",
    );
  };
  return { rate, length, read };
}

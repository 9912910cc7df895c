/** Filters that learn, sample by sample, to predict some channels from a few references. */
import { dot } from './vectors.ts';

export interface Target {
  readonly samples: Float64Array;
  /** 1 where nothing is to be learnt. */
  readonly missing: Uint8Array;
}

export interface Taps {
  /** On each reference, centred on the sample that is predicted. */
  readonly count: number;
  /** In samples. */
  readonly spacing: number;
}

/** Given the taps' values, writes how far each weight moves for one unit of error. */
export type GainRule = (inputs: Float64Array, gain: Float64Array) => void;

/** Least mean squares, normalised by the inputs' power. The references are of unit variance. */
export function lmsRule(step: number): GainRule {
  return (inputs, gain) => {
    // With the mean power in the divisor, the weights stay put while the references are quiet.
    const scale = step / (inputs.length + dot(inputs, inputs));
    for (let j = 0; j < inputs.length; j++) gain[j] = scale * inputs[j];
  };
}

/** The inverse correlation starts at this, and nothing is forgotten while its mean diagonal is above the limit. */
const FIRST_UNCERTAINTY = 1;
const GREATEST_UNCERTAINTY = 1e4;

/** Recursive least squares over `size` weights, with exponential forgetting. The references are of unit variance. */
export function rlsRule(size: number, forgetting: number): GainRule {
  const inverse = new Float64Array(size * size);
  for (let j = 0; j < size; j++) inverse[j * size + j] = FIRST_UNCERTAINTY;
  const spread = new Float64Array(size);
  return (inputs, gain) => {
    // Only the lower triangle is kept, so rounding cannot make the matrix lose its symmetry.
    let trace = 0;
    for (let j = 0; j < size; j++) {
      const [row, input] = [j * size, inputs[j]];
      let total = inverse[row + j] * input;
      for (let k = 0; k < j; k++) {
        total += inverse[row + k] * inputs[k];
        spread[k] += inverse[row + k] * input;
      }
      spread[j] = total;
      trace += inverse[row + j];
    }
    const scale = 1 / (forgetting + dot(inputs, spread));
    const growth = trace < GREATEST_UNCERTAINTY * size ? 1 / forgetting : 1;
    for (let j = 0; j < size; j++) {
      const share = (gain[j] = scale * spread[j]);
      for (let k = 0, at = j * size; k <= j; k++, at++) inverse[at] = (inverse[at] - share * spread[k]) * growth;
    }
  };
}

/**
 * Each target as predicted before its sample is seen. The filter first learns from the opening `warmUp` samples and
 * then starts over, so the start is predicted as well as the rest. All targets share one gain.
 */
export function predictAdaptively(
  targets: readonly Target[],
  references: readonly Float64Array[],
  { count, spacing }: Taps,
  rule: GainRule,
  warmUp: number,
): Float64Array[] {
  const length = targets[0].samples.length;
  const inputs = new Float64Array(references.length * count);
  const gain = new Float64Array(inputs.length);
  const weights = targets.map(() => new Float64Array(inputs.length));
  const predictions = targets.map(() => new Float64Array(length));
  const reach = ((count - 1) * spacing) >> 1;
  for (const end of [Math.min(warmUp, length), length]) {
    for (let i = 0; i < end; i++) {
      for (let r = 0, j = 0; r < references.length; r++) {
        const reference = references[r];
        for (let tap = 0, at = i - reach; tap < count; tap++, at += spacing)
          inputs[j++] = at >= 0 && at < length ? reference[at] : 0;
      }
      rule(inputs, gain);
      for (let c = 0; c < targets.length; c++) {
        const own = weights[c];
        const error = targets[c].samples[i] - (predictions[c][i] = dot(own, inputs));
        if (!targets[c].missing[i]) for (let j = 0; j < own.length; j++) own[j] += error * gain[j];
      }
    }
  }
  return predictions;
}

import { mean, rootMeanSquare } from '../../src/core/signal/statistics.ts';
import { addScaled } from '../../src/core/signal/vectors.ts';

/** One channel with and without its noise. */
export interface Trial {
  readonly clean: Float64Array;
  readonly noisy: Float64Array;
  readonly rate: number;
}

export type Denoise = (samples: Float64Array, rate: number) => Promise<Float64Array>;

export function deviation(samples: Float64Array): number {
  return Math.sqrt(rootMeanSquare(samples) ** 2 - mean(samples) ** 2);
}

export function withNoise(clean: Float64Array, noise: Float64Array, snrDb: number, rate: number): Trial {
  const gain = deviation(clean) / deviation(noise) / 10 ** (snrDb / 20);
  return { clean, noisy: addScaled(clean.slice(), noise, gain), rate };
}

/** The mean over the trials of the clean signal's variance over the output's squared error, in decibels. */
export function meanSnrDb(trials: readonly Trial[], outputs: readonly Float64Array[]): number {
  const errorOf = (i: number): number => rootMeanSquare(addScaled(outputs[i].slice(), trials[i].clean, -1));
  return mean(trials.map(({ clean }, i) => 20 * Math.log10(deviation(clean) / errorOf(i))));
}

export async function denoiseAll(denoise: Denoise, trials: readonly Trial[]): Promise<Float64Array[]> {
  const outputs: Float64Array[] = [];
  for (const { noisy, rate } of trials) outputs.push(await denoise(noisy, rate));
  return outputs;
}

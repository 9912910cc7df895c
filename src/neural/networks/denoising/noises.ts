import { inverseRealFft, nextPowerOfTwo } from '../../../core/signal/fft.ts';
import type { Random } from '../../../core/signal/random.ts';
import { above, below, type Colour } from '../../../core/simulation/colouredNoise.ts';

/** Draws the spectrum of one kind of noise. */
export type ColourKind = (random: Random) => Colour;

/** White, as it is after resampling from a recorder's rate: a slow recorder leaves the top of the band empty. */
export const white: ColourKind = (random) => {
  const cornerHz = random.uniform() < 0.75 ? random.uniform(200, 400) : random.uniform(90, 200);
  return (hz) => below(hz, cornerHz, 5);
};

/**
 * FECGSYNDB's noise, an autoregressive model of nstdb's muscle artefact. Such models are level up to a hump near
 * 30 Hz, and then fall steeply to a floor.
 */
export const muscleModel: ColourKind = (random) => {
  const [cornerHz, humpHz, hump] = [random.uniform(38, 52), random.uniform(22, 36), random.uniform(0, 1)];
  const [floor, slow] = [random.logUniform(0.04, 0.15), random.logUniform(0.05, 3)];
  return (hz) =>
    Math.hypot((1 + hump / (1 + ((hz - humpHz) / 12) ** 2)) * below(hz, cornerHz, 5), floor, slow * below(hz, 3, 1));
};

/** Anything from the rumble of a moving electrode to the hiss of a tense muscle. */
export const anyColour: ColourKind = (random) => {
  const [lowHz, highHz, slope] = [random.logUniform(0.3, 30), random.logUniform(35, 250), random.uniform(0, 1.3)];
  return (hz) => (above(hz, lowHz, 1) * below(hz, highHz, 3)) / hz ** slope;
};

/** On any scale. A sum of so many random bins is Gaussian. */
export function noiseOfColour(colour: Colour, length: number, rate: number, random: Random): Float64Array {
  const size = nextPowerOfTwo(length);
  const bins = new Float64Array(size + 2);
  let amplitude = 0;
  for (let i = 2; i < size; i++) {
    // A colour costs far more than a random number, and changes slowly but for its lowest bins.
    if (i < 64 || i % 16 === 0) amplitude = colour(((i >> 1) * rate) / size);
    bins[i] = amplitude * random.uniform(-1, 1);
  }
  return inverseRealFft(bins).subarray(0, length);
}

/** Makes a steady noise swell and fade, in place. */
export function inBursts(noise: Float64Array, rate: number, random: Random): Float64Array {
  const [knot, depth] = [Math.round(random.logUniform(0.15, 1.5) * rate), random.uniform(0.3, 1.2)];
  const gains = Array.from({ length: Math.ceil(noise.length / knot) + 1 }, () => Math.exp(random.normal(0, depth)));
  for (let i = 0; i < noise.length; i++) {
    const k = Math.floor(i / knot);
    noise[i] *= gains[k] + (i / knot - k) * (gains[k + 1] - gains[k]);
  }
  return noise;
}

import { withKernels } from '../../kernels/withKernels.ts';
import { clamp, median } from '../../signal/statistics.ts';
import { scaled } from '../../signal/vectors.ts';
import { type NoiseModel, STEP, TRACK_RATE } from './noiseModel.ts';

/** A fetal QRS, with its ringing in the lowest band, lies within this many samples of its peak. */
export const REACH = 14;
const TAPS = 2 * REACH + 1;
const TAPER = Float64Array.from({ length: TAPS }, (_, k) => Math.exp(-(((k - REACH) / (0.9 * REACH)) ** 4)));
/** Each part of this many steps (2 s) is filtered with a shape learnt from the other parts. */
const PART_STEPS = 100;

/** With a finite memory, beats far away still count this much, so that a silent stretch has a shape to look for. */
const FAR_WEIGHT = 0.02;
/** Beats are taken to be at least this high, so that a shape learnt from noise is refuted and not merely undecided. */
const LEAST_HEIGHT = 2;

/** How well each moment matches the fetal beat. */
export interface Match {
  /** The matched filter's output, in units of its noise. */
  readonly height: Float64Array;
  /** For each step, the height that a beat would reach there: low in a burst of noise, 0 where signal is missing. */
  readonly expected: Float64Array;
  readonly onMother: NoiseModel['onMother'];
}

/**
 * Learns the fetal beat's shape on all channels from a train, and matches it against the residual. No beat votes for
 * itself, so a train of noise peaks finds no support. With a finite `memoryS`, the shape follows a moving fetus.
 */
export function matchTrain(noise: NoiseModel, beatsS: readonly number[], memoryS = Infinity): Match {
  const steps = Math.ceil(noise.length / STEP);
  const partSteps = Math.min(PART_STEPS, Math.ceil(steps / 8));
  const partCount = Math.ceil(steps / partSteps);
  const whole = beatsS
    .map((timeS) => Math.round(timeS * TRACK_RATE))
    .filter((beat) => beat >= REACH && beat + REACH < noise.length);
  const [height, expected] = withKernels((kernels, heap) => {
    const beats = heap.putIntegers(whole);
    const precisions = noise.bands.map(({ precision }) => heap.putDoubles(precision));
    const sums = noise.bands.map(({ weighted }, b) =>
      kernels.sumParts(heap.putChannels(weighted), precisions[b], beats, TAPS, partSteps, partCount),
    );
    const [output, energy] = heap.integers(
      kernels.filterParts(
        heap.putChannels(noise.weighted),
        heap.putIntegers(precisions),
        heap.putIntegers(sums),
        heap.putDoubles(partWeights(partCount, (partSteps * STEP) / TRACK_RATE, memoryS)),
        partSteps,
        heap.putDoubles(TAPER),
      ),
    );
    const sizes = kernels.standardise(output, energy);
    return [heap.doubles(output), heap.doubles(sizes)];
  });
  return { height, expected: scaled(expected, beatGain(height, expected, beatsS)), onMother: noise.onMother };
}

/** How much a part counts for the shape of one that lies 0, 1, 2 and more parts away. */
function partWeights(count: number, partS: number, memoryS: number): number[] {
  return Array.from({ length: count }, (_, apart) => {
    if (apart === 0) return 0;
    if (memoryS === Infinity) return 1;
    const weight = Math.exp((-apart * partS) / memoryS);
    return FAR_WEIGHT + (weight > 0.02 ? weight : 0);
  });
}

/** What brings the expected height to the measured height of the beats. */
function beatGain(height: Float64Array, expected: Float64Array, beatsS: readonly number[]): number {
  const beats = beatsS
    .map((timeS) => clamp(Math.round(timeS * TRACK_RATE), 0, height.length - 1))
    .filter((beat) => expected[Math.floor(beat / STEP)] > 0);
  const expectedAtBeats = beats.map((beat) => expected[Math.floor(beat / STEP)]);
  const measured = median(beats.map((beat, k) => height[beat] / expectedAtBeats[k]));
  return Math.max(measured, LEAST_HEIGHT / median(expectedAtBeats)) || 0;
}

/** The log-likelihood ratio of a beat at each sample. */
export function beatEvidence({ height, expected, onMother }: Match): Float64Array {
  return withKernels((kernels, heap) =>
    heap.doubles(kernels.matchEvidence(heap.putDoubles(height), heap.putDoubles(expected), heap.putBytes(onMother))),
  );
}

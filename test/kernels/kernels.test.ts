import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { cancelMaternalEcg } from '../../src/core/extraction/maternal/cancelMaternalEcg.ts';
import { medianBeat } from '../../src/core/extraction/maternal/medianBeat.ts';
import { matchTrain } from '../../src/core/extraction/tracker/matchedFilter.ts';
import { modelNoise, STEP } from '../../src/core/extraction/tracker/noiseModel.ts';
import { withKernels } from '../../src/core/kernels/withKernels.ts';
import { bandFilter } from '../../src/core/signal/biquad.ts';
import { findGaps } from '../../src/core/signal/gaps.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { addCorrelation } from '../../src/core/signal/vectors.ts';
import { zeroPhase, zeroPhaseAllInPlace } from '../../src/core/signal/zeroPhase.ts';

/** Whole numbers, so that sums are exact and ties are many. */
const samples = (minLength, maxLength) =>
  fc
    .array(fc.integer({ min: -9, max: 9 }), { minLength, maxLength, size: 'max' })
    .map((list) => Float64Array.from(list));
const total = (list) => list.reduce((a, b) => a + b, 0);
const furthest = (a, b) => Array.from(a, (value, i) => Math.abs(value - b[i])).reduce((x, y) => Math.max(x, y), 0);

function noiseChannels(seed, count, length) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => ({
    samples: new Float64Array(length).map(() => random.normal()),
    missing: new Uint8Array(length),
  }));
}

test('a correlation is the sum of products, within the range asked for and nowhere else', async () => {
  await fc.assert(
    fc.property(samples(1, 70), samples(1, 12), fc.nat(70), fc.nat(70), (signal, shape, a, b) => {
      const [from, to] = [Math.min(a, b, signal.length), Math.min(Math.max(a, b), signal.length)];
      const plain = signal.map((_, i) =>
        i < from || i >= to ? 1 : 1 + total(shape.map((tap, k) => tap * (signal[i + k - (shape.length >> 1)] ?? 0))),
      );
      expect(addCorrelation(new Float64Array(signal.length).fill(1), signal, shape, from, to)).toEqual(plain);
    }),
  );
});

test('a median beat is the middle of each sorted column of the samples that are there', async () => {
  await fc.assert(
    fc.property(samples(1, 60), fc.array(fc.nat(60), { maxLength: 40, size: 'max' }), (signal, beats) => {
      const missing = Uint8Array.from(signal, (value) => Number(value === 7));
      const plain = Float64Array.from([-2, -1, 0, 1, 2, 3], (offset) => {
        const all = beats.flatMap((beat) => signal[beat + offset] ?? []).sort((a, b) => a - b);
        const there = all.filter((value) => value !== 7);
        const column = there.length < beats.length / 8 ? all : there;
        return column[column.length >> 1] ?? 0;
      });
      expect(medianBeat(signal, beats, 2, 3, missing)).toEqual(plain);
    }),
  );
});

test('what is unrecorded is each run of missing samples, long-held values and held extremes', async () => {
  const run = fc.tuple(fc.constantFrom(-1, 0, 1, 2, NaN), fc.integer({ min: 1, max: 4 }));
  await fc.assert(
    fc.property(fc.array(run, { maxLength: 12 }), (runs) => {
      const signal = runs.flatMap(([value, count]) => Array(count).fill(value));
      const extremes = [Math.min, Math.max].map((pick) => pick(...signal.filter(Number.isFinite)));
      const heldAt = (i) =>
        [...signal, NaN].findIndex((value, k) => k > i && value !== signal[i]) -
        signal.findLastIndex((value, k) => k < i && value !== signal[i]) -
        1;
      const marked = signal.map((value, i) => (heldAt(i) >= (extremes.includes(value) ? 3 : 5) ? NaN : value));
      const edges = withKernels((kernels, heap) =>
        heap.integers(kernels.findUnrecorded(heap.putDoubles(signal), 2.5, 5)),
      );
      expect([...edges]).toEqual(findGaps(Float64Array.from(marked)).flat());
    }),
  );
});

test('channels that are filtered together come out as each does alone', async () => {
  await fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 5 }), fc.nat(50), (seed, count, length) => {
      const channels = noiseChannels(seed, count, length).map((channel) => channel.samples);
      const filter = bandFilter([3, 40], 250, 2 + 2 * (seed % 3)).slice(seed % 2);
      const alone = channels.map((channel) => zeroPhase(channel, filter));
      expect(zeroPhaseAllInPlace(channels, filter)).toEqual(alone);
    }),
  );
});

test('each step of a band has the inverse of its covariance, with zeros for a missing channel', async () => {
  await fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 4 }), (seed, size, steps) => {
      const cells = size * size;
      const matrices = Array.from({ length: steps }, (_, step) => {
        const rows = noiseChannels(seed + step, size, 20).map((channel) => channel.samples);
        return rows.flatMap((a) => rows.map((b) => total(a.map((value, i) => value * b[i]))));
      });
      const isAbsent = (c, step) => c === 0 && step === 1;
      const inverses = withKernels((kernels, heap) => {
        const local = heap.putDoubles(matrices.flat());
        const absent = Array.from({ length: size }, (_, c) =>
          heap.putBytes(Uint8Array.from(matrices, (_, step) => Number(isAbsent(c, step)))),
        );
        const [usual, phases] = [
          heap.putDoubles(new Float64Array(cells)),
          heap.putBytes(new Int8Array(steps).fill(-1)),
        ];
        // This share undoes the blend with the usual noise.
        kernels.invertSteps(local, usual, heap.putChannels([]), phases, heap.putIntegers(absent), 0.65);
        return heap.doubles(local);
      });
      const products = Array.from(inverses, (_, k) => {
        const [step, c, d] = [Math.floor(k / cells), Math.floor(k / size) % size, k % size];
        const row = inverses.subarray(k - d, k - d + size);
        const product = total(row.map((value, e) => value * matrices[step][e * size + d] * (e === d ? 1.003 : 1)));
        return isAbsent(d, step) ? inverses[k] : product - Number(c === d);
      });
      expect(furthest(products, new Float64Array(products.length))).toBeLessThan(1e-9);
    }),
    { numRuns: 40 },
  );
});

test('the local covariance is the mean of the products under a two-sided exponential window', async () => {
  await fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 40 }), (seed, size, length) => {
      const band = noiseChannels(seed, size, length).map((channel) => channel.samples);
      const steps = Math.ceil(length / STEP);
      const local = withKernels((kernels, heap) => {
        const products = kernels.stepProducts(heap.putChannels(band), steps);
        return heap.doubles(kernels.localCovariance(products, heap.putBytes(new Int8Array(steps).fill(-1)), 4));
      });
      const plain = Array.from({ length: steps }, (_, step) => {
        const weight = (i) => Math.exp(-Math.abs(Math.floor(i / STEP) - step) / 2);
        const weights = total(Array.from({ length: steps * STEP }, (_, i) => weight(i)));
        return band.flatMap((x) => band.map((y) => total(x.map((value, i) => weight(i) * value * y[i])) / weights));
      });
      expect(furthest(local, plain.flat())).toBeLessThan(1e-12);
    }),
  );
});

test('no result depends on what earlier work left in the memory', async () => {
  const litter = (value) => withKernels((kernels, heap) => void heap.view(kernels.reserve(300_000, 8)).fill(value));
  await fc.assert(
    fc.property(
      fc.nat(),
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: 1000, max: 1030 }),
      (seed, count, length) => {
        const channels = noiseChannels(seed, count, length);
        const [clean, dirty] = [0, NaN].map((value) => {
          const run = (work) => (litter(value), work());
          const residual = run(() => cancelMaternalEcg(channels[0], [0.02, 0.7, 1.4, 1.99], [1]));
          const noise = run(() => modelNoise(channels, [0.7, 1.4]));
          const { height, expected } = run(() => matchTrain(noise, [0.1, 0.5, 0.9, 1.3, 1.9], 4));
          return [...residual, ...height, ...expected];
        });
        expect(furthest(clean, dirty)).toBe(0);
      },
    ),
    { numRuns: 20 },
  );
});

test('a signal that outgrows the memory is filtered like a short one, and the memory is given back', () => {
  const filter = bandFilter([0, 40], 250);
  const memoryBytes = () => withKernels((kernels) => kernels.memory.buffer.byteLength);
  const before = memoryBytes();
  expect(zeroPhase(new Float64Array(13e6).fill(3), filter).at(-1)).toBeCloseTo(3, 9);
  expect(memoryBytes()).toBe(before);
});

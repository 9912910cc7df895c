import { expect, test } from 'vitest';
import { seededRandom } from '../../src/core/signal/random.ts';
import { correlation, mean, median, rootMeanSquare } from '../../src/core/signal/statistics.ts';
import { PRESETS } from '../../src/core/simulation/presets.ts';
import { createMaterial } from '../../src/neural/data/createMaterial.ts';
import { recordedExcerpt } from '../../src/neural/data/excerpts/recordedExcerpt.ts';
import { simulatedRecord } from './records.ts';

const { record, whole } = simulatedRecord();
const excerpt = recordedExcerpt(record, whole);
const noiseOf = (track) => ({ rate: 360, tracks: { wander: [track], motion: [track], muscle: [track] } });
const hiss = seededRandom(1);
const noise = noiseOf(Float32Array.from({ length: 20_000 }, () => hiss.normal()));
const material = (changes = {}) =>
  createMaterial({ side: 'training', excerpts: [excerpt], simulatedShare: 0, noise, ...changes });
const scenes = (source, count, request) =>
  Array.from({ length: count }, (_, seed) => source.scene(seededRandom(seed), request));

function expectWhole(scene, { seconds, channels }) {
  const { abdominal, fetal, maternal, scalp, taught, fetalS } = scene;
  expect([abdominal.length, fetal.length, maternal.length]).toEqual([channels, channels, channels]);
  for (const samples of [...abdominal, ...fetal, ...maternal, scalp, taught]) {
    expect([samples.length, samples.every(Number.isFinite)]).toEqual([seconds * 500, true]);
  }
  expect(fetalS.every((timeS, k) => timeS >= (fetalS[k - 1] ?? 0) && timeS < seconds)).toBe(true);
}

test('a scene follows from the random numbers alone, whatever was drawn before', () => {
  const request = { seconds: 2, channels: 2 };
  const used = material({ simulatedShare: 0.5 });
  const forwards = scenes(used, 8, request);
  const fresh = material({ simulatedShare: 0.5 });
  for (let seed = 7; seed >= 0; seed--) expect(fresh.scene(seededRandom(seed), request)).toEqual(forwards[seed]);
  expect(scenes(used, 8, request)).toEqual(forwards);
});

test.each([
  { seconds: 0.5, channels: 1 },
  { seconds: 3, channels: 7 },
  { seconds: 70, channels: 2 },
])('scenes of $seconds s and $channels channels are whole', (request) => {
  for (const scene of scenes(material({ simulatedShare: 0.3 }), 6, request)) expectWhole(scene, request);
});

test('every preset gives a whole scene, and the clean one is nothing but its two hearts', () => {
  const request = { seconds: 2, channels: 2 };
  for (const { id } of PRESETS) expectWhole(material().scene(seededRandom(1), { ...request, preset: id }), request);
  const { abdominal, fetal, maternal } = material().scene(seededRandom(1), { ...request, preset: 'clean' });
  expect(rootMeanSquare(abdominal[0].map((uv, i) => uv - fetal[0][i] - maternal[0][i]))).toBeLessThan(0.001);
});

test('recorded and remixed scenes have their targets on their beats, and a few have no fetus', () => {
  const drawn = scenes(material(), 150, { seconds: 4, channels: 4 });
  expect(new Set(drawn.map(({ kind }) => kind))).toEqual(new Set(['recorded', 'remixed']));
  const empty = drawn.filter(({ fetalS }) => fetalS.length === 0);
  expect(empty.length).toBeGreaterThan(0);
  expect(empty.length).toBeLessThan(20);
  expect(empty.flatMap(({ fetal, scalp }) => [...fetal, scalp]).every((part) => part.every((uv) => uv === 0))).toBe(
    true,
  );
  for (const { fetal, scalp, fetalS } of drawn.filter((scene) => !empty.includes(scene))) {
    const peaks = fetalS.map((timeS) => Math.round(timeS * 500));
    expect(median(peaks.map((peak) => scalp[peak]))).toBeGreaterThan(85);
    const energy = scalp.map((_, i) => Math.hypot(...fetal.map((channel) => channel[i])));
    expect(mean(peaks.map((peak) => energy[peak]))).toBeGreaterThan(3 * mean(energy));
  }
});

test('a remixed fetus has a rate of its own', () => {
  const remixed = scenes(material(), 120, { seconds: 6, channels: 1 }).filter(({ fetalS }) => fetalS.length > 2);
  const ratesBpm = remixed.map(({ fetalS }) => (60 * (fetalS.length - 1)) / (fetalS.at(-1) - fetalS[0]));
  expect(Math.min(...ratesBpm)).toBeLessThan(90);
  expect(Math.max(...ratesBpm)).toBeGreaterThan(200);
});

test('a scene is drawn where its excerpt teaches, and masks the rest', () => {
  const partial = recordedExcerpt({ ...record, teaches: [{ startS: 20, endS: 22 }] }, whole);
  for (const { taught } of scenes(material({ excerpts: [partial] }), 20, { seconds: 6, channels: 1 })) {
    expect(taught[1500]).toBe(1);
    expect(mean(taught)).toBeLessThan(0.4);
  }
});

test('the sides share no simulated subject', () => {
  const [training, validation, unseen] = ['training', 'validation', 'test'].map((side) =>
    material({ side }).scene(seededRandom(1), { seconds: 8, channels: 1, preset: 'clean' }),
  );
  expect(Math.abs(correlation(training.fetal[0], validation.fetal[0]))).toBeLessThan(0.3);
  expect(Math.abs(correlation(training.fetal[0], unseen.fetal[0]))).toBeLessThan(0.3);
});

test('the sides share no stretch of noise, however much is asked for', () => {
  const parts = { training: [0, 700], validation: [700, 850], test: [850, 1000] };
  for (const [side, [from, to]] of Object.entries(parts)) {
    const track = Float32Array.from({ length: 1000 }, (_, i) => (i >= from && i < to ? Math.sin(i) : NaN));
    for (const length of [50, 5000]) {
      const drawn = material({ side, noise: noiseOf(track) }).noise(seededRandom(length), length);
      expect(rootMeanSquare(drawn)).toBeCloseTo(1);
    }
  }
  expect(material({ noise: undefined }).noise(seededRandom(1), 50)).toBeUndefined();
});

import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { nearestIndex } from '../../src/core/beats/beats.ts';
import { findMethod } from '../../src/core/extraction/methods.ts';
import { readAll } from '../../src/core/recording/recording.ts';
import { correlation, mean, median } from '../../src/core/signal/statistics.ts';
import { bandPass } from '../../src/core/signal/zeroPhase.ts';
import { CANCELLERS, changed, CLASSICAL, DETECTORS, f1, runMethod, simulated } from './runMethod.ts';

const normal = simulated();
const trueFetalEcg = (simulation) =>
  simulation.fetalEcg.channels.map((channel) => bandPass(readAll(channel), [3, 100], 500));

describe.each(CLASSICAL)('%s', (id) => {
  test('finds both hearts, and gives an upright waveform in µV', async () => {
    const { fetal, maternal, waveform, warnings } = await runMethod(id, normal.recording);
    expect(f1(normal.fetal, fetal)).toBeGreaterThan(96);
    expect(f1(normal.maternal, maternal)).toBeGreaterThan(94);
    expect(median(fetal.confidence)).toBeGreaterThan(0.97);
    expect(warnings).toEqual([]);
    expect(waveform).toHaveLength(normal.recording.length);
    const heightsOf = (samples) => Array.from(fetal.samples, (beat) => samples[beat]);
    const tallestUv = Math.max(...trueFetalEcg(normal).map((samples) => Math.abs(median(heightsOf(samples)))));
    // PCA spreads the fetus over several components, of which one is kept.
    expect(median(heightsOf(waveform))).toBeGreaterThan((id === 'pca' ? 0.1 : 0.4) * tallestUv);
    expect(median(heightsOf(waveform))).toBeLessThan(1.5 * tallestUv);
  });

  test('works round a dead channel and missing samples', async () => {
    const { recording, fetal } = simulated({ channels: 6, rate: 250 });
    const damaged = changed(recording, (samples, c) => {
      if (c === 0) return samples.fill(7);
      return c === 1 ? samples.fill(NaN) : samples.fill(NaN, 1000, 1100).fill(NaN, 500 * c, 500 * c + 3);
    });
    const result = await runMethod(id, damaged);
    expect(f1(fetal, result.fetal)).toBeGreaterThan(90);
    expect(result.waveform[1050]).toBeNaN();
    expect(result.waveform.filter(Number.isNaN).length).toBeLessThan(0.06 * recording.length);
  });

  test('gives the same result each time', async () => {
    const { recording } = simulated({ seconds: 6 });
    const first = await runMethod(id, recording);
    expect(first.fetal.samples.length).toBeGreaterThan(5);
    expect(await runMethod(id, recording)).toEqual(first);
  });
});

test.each(CANCELLERS)('%s recovers the fetal ECG from one channel that the mother dominates', async (id) => {
  const simulation = simulated({ preset: 'clean', channels: 1, seconds: 30, maternalUv: 120, fetalUv: 30 });
  const [truth] = trueFetalEcg(simulation);
  const { waveform } = await runMethod(id, simulation.recording);
  expect(Math.abs(correlation(truth, readAll(simulation.recording.channels[0])))).toBeLessThan(0.35);
  expect(Math.abs(correlation(truth, waveform))).toBeGreaterThan(0.75);
});

test.each([
  ['svd', { channels: 1, rate: 200 }],
  ['eks', { rate: 4000, seconds: 8 }],
  ['ica', { channels: 32, thoracicChannels: 2, rate: 250, seconds: 10 }],
  ['rls', { channels: 32, thoracicChannels: 2, rate: 250, seconds: 10 }],
  ['template', { maternalUv: 70, fetalUv: 45 }],
  ['template', { seconds: 80, channels: 2, rate: 250 }],
])('%s finds the beats of %o', async (id, options) => {
  const { recording, fetal } = simulated(options);
  const result = await runMethod(id, recording);
  expect(f1(fetal, result.fetal)).toBeGreaterThan(93);
  expect(result.waveform).toHaveLength(recording.length);
});

test.each(['lms', 'rls'])('%s predicts from thoracic channels, unless told to use the estimate', async (id) => {
  const { recording, fetal } = simulated({ thoracicChannels: 3 });
  const abdominal = { ...recording, channels: recording.channels.filter(({ role }) => role === 'abdominal') };
  const [thoracic, without] = [await runMethod(id, recording), await runMethod(id, abdominal)];
  expect(f1(fetal, thoracic.fetal)).toBeGreaterThan(96);
  expect(thoracic.waveform).not.toEqual(without.waveform);
  expect((await runMethod(id, recording, { reference: 'estimate' })).waveform).toEqual(without.waveform);
});

test("svd's second pass brings the waveform nearer the truth, and moves no beat", async () => {
  const simulation = simulated({ channels: 1, seconds: 40, fetalUv: 25, noiseUv: 4 });
  const [truth] = trueFetalEcg(simulation);
  const once = await runMethod('svd', simulation.recording, { fetalRank: 0 });
  const twice = await runMethod('svd', simulation.recording);
  expect(twice.fetal).toEqual(once.fetal);
  expect(Math.abs(correlation(truth, twice.waveform))).toBeGreaterThan(
    Math.abs(correlation(truth, once.waveform)) + 0.05,
  );
});

test.each(DETECTORS.flatMap((detector) => ['cbls-cyclegan', 'cyclegan-1d'].map((chain) => [detector, chain])))(
  'the detector %s works after the chain %s',
  async (detector, preprocessing) => {
    const { fetal } = await runMethod('template', normal.recording, { detector, preprocessing });
    expect(f1(normal.fetal, fetal)).toBeGreaterThan(90);
  },
);

test("a detector's false beats get a low confidence, and its true beats a high one", async () => {
  const { recording, fetal: truth } = simulated({ seconds: 40, fetalUv: 12, noiseUv: 4 });
  const { fetal } = await runMethod('template', recording, { detector: 'engelse-zeelenberg' });
  const isTrue = (sample) => Math.abs(truth.samples[nearestIndex(truth.samples, sample)] - sample) <= 25;
  const confidences = (wanted) => fetal.confidence.filter((_, k) => isTrue(fetal.samples[k]) === wanted);
  expect(confidences(false).length).toBeGreaterThan(3);
  expect(mean(confidences(false))).toBeLessThan(0.2);
  expect(mean(confidences(true))).toBeGreaterThan(0.9);
});

test('any settings, length and unit give ordered beats and a whole, finite waveform', async () => {
  const valueOf = (spec) =>
    fc.constantFrom(...(spec.type === 'number' ? [spec.min, spec.default, spec.max] : (spec.choices ?? [true, false])));
  const choice = fc.constantFrom(...CLASSICAL).chain((id) => {
    const specs = Object.entries(findMethod(id).settings);
    return fc.tuple(fc.constant(id), fc.record(Object.fromEntries(specs.map(([name, spec]) => [name, valueOf(spec)]))));
  });
  await fc.assert(
    fc.asyncProperty(
      choice,
      fc.integer({ min: 1000, max: 2500 }),
      fc.constantFrom(1e-6, 1, 1e4),
      async ([id, settings], length, unit) => {
        const recording = changed(normal.recording, (samples) => samples.slice(0, length).map((value) => value * unit));
        const { fetal, waveform } = await runMethod(id, recording, settings);
        expect(fetal.samples.every((sample, k) => sample > (fetal.samples[k - 1] ?? -1) && sample < length)).toBe(true);
        expect(fetal.confidence.every((confidence) => confidence >= 0 && confidence <= 1)).toBe(true);
        expect(waveform.filter((value) => Math.abs(value) < 1e4 * unit)).toHaveLength(length);
      },
    ),
    { numRuns: 24 },
  );
});

test.each(CLASSICAL)('%s refuses a sample too large to compute with, and takes the largest below that', async (id) => {
  const { recording } = simulated({ seconds: 5, rate: 250 });
  const withSpike = (value) => changed(recording, (samples) => samples.fill(value, 500, 501));
  await expect(runMethod(id, withSpike(1e200))).rejects.toThrow('A sample at 2.000 s is 1.0e+200');
  await expect(runMethod(id, withSpike(1e60))).resolves.toHaveProperty('fetal');
});

import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readAll } from '../../src/core/recording/recording.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { centred, rootMeanSquare } from '../../src/core/signal/statistics.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { cnnEnsemble } from '../../src/neural/networks/cnnEnsemble/cnnEnsemble.ts';
import { discoGan } from '../../src/neural/networks/discoGan/discoGan.ts';

const unchanged = async (windows) => windows;
const silenced = async (windows) => windows.map((window) => window.map(() => 0));
const errorShare = (output, expected) =>
  rootMeanSquare(output.map((value, i) => value - expected[i])) / rootMeanSquare(centred(expected));
const cleanEcg = (rate) => readAll(simulate({ seed: 3, preset: 'clean', seconds: 12, rate }).recording.channels[0]);
const withTone = (samples, hz, rate, size) => samples.map((x, i) => x + size * Math.sin((2 * Math.PI * hz * i) / rate));

describe.each([discoGan, cnnEnsemble])('the steps around the model of $id', (network) => {
  it.each([200, 250, 360, 2000])('give back a clean signal at %d Hz, whatever its offset and unit', async (rate) => {
    const volts = cleanEcg(rate).map((uv) => 0.3 + uv * 1e-6);
    expect(errorShare(await network.denoise(volts, rate, unchanged), volts)).toBeLessThan(0.01);
  });

  it("leave no noise above the model's band, and a third of it as a mask, when the model keeps nothing", async () => {
    const random = seededRandom(1);
    const noise = Float64Array.from({ length: 20_000 }, () => random.normal());
    const output = await network.denoise(noise, 2000, silenced);
    // The model sees a quarter of the band at most, which holds half of the amplitude.
    expect(rootMeanSquare(output)).toBeLessThan(0.2);
    expect(rootMeanSquare(output)).toBeGreaterThan(0.08);
  });

  it('notch mains hum, but not the harmonic of a heart that beats like a clock', async () => {
    const clock = Float64Array.from({ length: 10_000 }, (_, i) => Math.exp(-((((i % 200) - 100) / 5) ** 2)));
    expect(errorShare(await network.denoise(clock, 1000, unchanged), clock)).toBeLessThan(0.02);
    const ecg = cleanEcg(500);
    const humming = withTone(ecg, 50, 500, rootMeanSquare(ecg));
    expect(errorShare(await network.denoise(humming, 500, unchanged), ecg)).toBeLessThan(
      0.2 * errorShare(humming, ecg),
    );
  });

  it('give finite samples of the same length for any short signal and rate', async () => {
    const samples = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 1, maxLength: 300, size: 'max' });
    const property = fc.asyncProperty(samples, fc.constantFrom(4, 100, 128.5, 500, 8000), async (values, rate) => {
      const output = await network.denoise(Float64Array.from(values), rate, silenced);
      expect(output.length).toBe(values.length);
      expect(output.every(Number.isFinite)).toBe(true);
    });
    await fc.assert(property, { numRuns: 30 });
  });
});

it('discogan levels a wandering baseline, and cnn-ensemble leaves it', async () => {
  const ecg = cleanEcg(500);
  const wandering = withTone(ecg, 1 / 6, 500, 2 * rootMeanSquare(ecg));
  expect(errorShare(await discoGan.denoise(wandering, 500, unchanged), ecg)).toBeLessThan(0.1);
  expect(errorShare(await cnnEnsemble.denoise(wandering, 500, unchanged), wandering)).toBeLessThan(1e-3);
});

import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readAll, signalOf } from '../../src/core/recording/recording.ts';
import { inverseRealFft, realFft } from '../../src/core/signal/fft.ts';
import { bridgeGaps, findGaps } from '../../src/core/signal/gaps.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { resampled } from '../../src/core/signal/resample.ts';
import { bandPower, welch } from '../../src/core/signal/spectrum.ts';
import { bandPass } from '../../src/core/signal/zeroPhase.ts';

const tone = (hz, length = 4000) => Float64Array.from({ length }, (_, i) => Math.sin((2 * Math.PI * hz * i) / 1000));
const average = (values) => values.reduce((sum, value) => sum + value) / values.length;
const innerPeak = (samples) => Math.max(...samples.slice(samples.length / 4, -samples.length / 4).map(Math.abs));

describe('filters', () => {
  test('a band-pass keeps a tone in its band, and halves one at its edge', () => {
    expect(innerPeak(bandPass(tone(21), [3, 81], 1000, 4))).toBeCloseTo(1, 2);
    expect(innerPeak(bandPass(tone(81), [3, 81], 1000, 4))).toBeCloseTo(0.5, 2);
  });

  test('a peak stays where it was', () => {
    const filtered = bandPass(new Float64Array(2000).fill(1, 700, 701), [3, 80], 1000);
    expect(filtered.indexOf(Math.max(...filtered))).toBe(700);
  });

  test('an offset leaves no transient at either end', () => {
    expect(Math.max(...bandPass(new Float64Array(500).fill(3000), [1, 80], 1000).map(Math.abs))).toBeLessThan(1e-5);
  });

  test('gaps are bridged by lines, and held level at the ends', () => {
    expect([...bridgeGaps(Float64Array.of(NaN, 1, NaN, NaN, 4, NaN))]).toEqual([1, 1, 2, 3, 4, 4]);
  });
});

describe('resampling', () => {
  test('removes a tone that the new rate cannot hold', () => {
    expect(innerPeak(readAll(resampled(signalOf(tone(210), 1000), 250)))).toBeLessThan(0.001);
  });

  test('keeps a gap at its time and length', () => {
    const halved = resampled(signalOf(tone(5).fill(NaN, 1000, 1200), 1000), 500);
    expect(findGaps(readAll(halved))).toEqual([[500, 600]]);
  });

  test('gives the same samples in pieces as at once', async () => {
    const property = fc.property(fc.integer({ min: 100, max: 4000 }), fc.nat(100), (rate, percent) => {
      const signal = resampled(signalOf(tone(17, 300), 1000), rate);
      const cut = Math.floor((signal.length * percent) / 100);
      expect([...signal.read(0, cut), ...signal.read(cut, signal.length)]).toEqual([...readAll(signal)]);
    });
    await fc.assert(property, { numRuns: 30 });
  });
});

describe('spectra', () => {
  test('the inverse transform gives the samples back', () => {
    const samples = tone(37, 64).map((value, i) => value + (i % 2) + 2);
    expect([...inverseRealFft(realFft(samples))]).toEqual([...samples].map((value) => expect.closeTo(value, 10)));
  });

  test("a tone's power of one half lies in its band, also with samples missing", () => {
    const spectrum = welch(tone(40).fill(NaN, 100, 120), 1000);
    expect(bandPower(spectrum, [35, 45])).toBeCloseTo(0.5, 4);
    expect(bandPower(spectrum, [45, 500])).toBeCloseTo(0, 4);
  });
});

describe('random numbers', () => {
  const draw = (random) => Array.from({ length: 20_000 }, () => random.normal());

  test('normal numbers have the moments of the normal distribution', () => {
    const values = draw(seededRandom(1));
    expect(average(values)).toBeCloseTo(0, 1);
    expect(average(values.map((value) => value ** 2))).toBeCloseTo(1, 1);
    expect(average(values.map((value) => value ** 4))).toBeCloseTo(3, 0);
  });

  test('neighbouring seeds, seeds 2^32 apart and forks are uncorrelated', () => {
    const first = draw(seededRandom(1));
    for (const other of [seededRandom(2), seededRandom(1 + 2 ** 32), seededRandom(1).fork('a')]) {
      expect(Math.abs(average(draw(other).map((value, i) => value * first[i])))).toBeLessThan(0.03);
    }
  });

  test('a fork does not depend on what was drawn before it', () => {
    const used = seededRandom(7);
    used.uniform();
    expect(used.fork('noise').uniform()).toBe(seededRandom(7).fork('noise').uniform());
  });
});

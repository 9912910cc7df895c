import { describe, expect, test } from 'vitest';
import { cblsChain } from '../../src/core/extraction/preprocessing/cblsChain.ts';
import { cycleGan1dChain } from '../../src/core/extraction/preprocessing/cycleGan1dChain.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { correlation } from '../../src/core/signal/statistics.ts';
import { hasPython, python } from '../support/python.ts';

const RATE = 500;
const sampled = (valueAt) => Float64Array.from({ length: 20 * RATE }, (_, i) => valueAt(i / RATE));
const tone = (hz) => sampled((timeS) => Math.sin(2 * Math.PI * hz * timeS));
const middle = (samples) => samples.slice(5 * RATE, 15 * RATE);
const peak = (samples) => Math.max(...middle(samples).map(Math.abs));
const gainAt = (chain, hz) => peak(chain([tone(hz)])[0]);
const noise = (seed) => {
  const random = seededRandom(seed);
  return sampled(() => random.normal());
};

describe('the chain of the CBLS-CycleGAN paper', () => {
  test.skipIf(!hasPython('scipy'))('removes the baseline as SciPy does', () => {
    const samples = noise(1).map((value, i) => value + 30 * Math.sin(i / 300));
    const expected = python(
      `from scipy import signal
print(json.dumps(list(given - signal.filtfilt(*signal.butter(1, 5, fs=500), given))))`,
      [...samples],
    );
    expect(correlation(middle(cblsChain([samples])[0]), middle(expected))).toBeGreaterThan(0.99999);
  });

  test.each([50, 60])('removes hum at %i Hz with its harmonics', (hz) => {
    const [harmonic, wanted] = [tone(3 * hz), tone(31)];
    const [clean] = cblsChain([tone(hz).map((value, i) => value + harmonic[i] + wanted[i])]);
    expect(correlation(middle(clean), middle(wanted))).toBeGreaterThan(0.999);
  });

  test('removes an impulse, and leaves the R peaks', () => {
    const ecg = sampled((timeS) => 100 * Math.exp(-((((timeS % 0.8) - 0.4) / 0.012) ** 2)));
    const [clean] = cblsChain([ecg.slice().fill(900, 4000, 4002)]);
    expect(Math.abs(clean[4000])).toBeLessThan(90);
    expect(clean[4200]).toBeCloseTo(cblsChain([ecg])[0][4200], 0);
    expect(clean[4200]).toBeGreaterThan(60);
  });

  test('decorrelates the channels', () => {
    const [shared, own] = [noise(1), noise(2)];
    const [first, second] = cblsChain([shared, own.map((value, i) => value + 3 * shared[i])]);
    expect(Math.abs(correlation(first, second))).toBeLessThan(1e-6);
  });
});

describe('the chain of the 1D-CycleGAN paper', () => {
  test('keeps the QRS band, in phase', () => {
    expect(gainAt(cycleGan1dChain, 15)).toBeCloseTo(1, 1);
    expect(correlation(middle(cycleGan1dChain([tone(15)])[0]), middle(tone(15)))).toBeGreaterThan(0.999);
  });

  test.each([0.03, 50, 100])('removes %f Hz', (hz) => {
    expect(gainAt(cycleGan1dChain, hz)).toBeLessThan(0.02);
  });
});

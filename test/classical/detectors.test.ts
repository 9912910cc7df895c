import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { detectBeats } from '../../src/core/extraction/detectors/detectBeats.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { DETECTORS } from './runMethod.ts';

/** Spikes of 20 µV, about 30 ms wide, each with a small S wave and a T wave, in a little noise. */
function ecgWith(beatsS, seconds, rate, sizeAt = (_timeS) => 1) {
  const random = seededRandom(3);
  const samples = Float64Array.from({ length: seconds * rate }, () => random.normal(0, 0.4));
  const bell = (offsetS, widthS) => Math.exp(-((offsetS / widthS) ** 2) / 2);
  for (const beatS of beatsS) {
    for (let i = Math.ceil((beatS - 0.1) * rate); i < (beatS + 0.25) * rate; i++) {
      const t = i / rate - beatS;
      samples[i] += sizeAt(beatS) * (20 * bell(t, 0.006) - 4 * bell(t - 0.016, 0.006) + 3 * bell(t - 0.15, 0.03));
    }
  }
  return samples;
}

function rhythm(bpm, seconds) {
  const count = Math.floor(((seconds - 0.5) * bpm) / 60) + 1;
  return Array.from({ length: count }, (_, k) => 0.2 + (k * 60) / bpm + 0.01 * Math.sin(k / 3));
}

function expectBeats(foundS, beatsS) {
  expect(foundS).toHaveLength(beatsS.length);
  const errorsS = foundS.map((timeS, k) => Math.abs(timeS - beatsS[k]));
  expect(Math.max(...errorsS)).toBeLessThan(0.004);
}

describe.each(DETECTORS)('%s', (detector) => {
  test('marks every R peak at any heart rate, sampling rate, polarity and unit', async () => {
    const [rates, gains] = [fc.constantFrom(200, 360, 1000, 4000), fc.constantFrom(1, -1, 1e-6, -1e3)];
    await fc.assert(
      fc.property(fc.integer({ min: 70, max: 250 }), rates, gains, (bpm, rate, gain) => {
        const beatsS = rhythm(bpm, 20);
        const waveform = ecgWith(beatsS, 20, rate).map((value) => gain * value);
        expectBeats(detectBeats(detector, waveform, rate), beatsS);
      }),
      { numRuns: 10 },
    );
  });

  test('follows beats that shrink to a third over two minutes', () => {
    const beatsS = rhythm(140, 120);
    expectBeats(
      detectBeats(
        detector,
        ecgWith(beatsS, 120, 250, (timeS) => 1 - timeS / 180),
        250,
      ),
      beatsS,
    );
  });

  test('takes up the beats again after an artefact and after missing samples', () => {
    const beatsS = rhythm(140, 30);
    const waveform = ecgWith(beatsS, 30, 500).fill(1500, 2500, 2510).fill(NaN, 7000, 10000);
    const clear = (timeS) => Math.abs(timeS - 5) > 2.5 && (timeS < 13.9 || timeS > 20.5);
    const foundS = detectBeats(detector, waveform, 500);
    expectBeats(foundS.filter(clear), beatsS.filter(clear));
    expect(foundS.filter((timeS) => timeS > 14.1 && timeS < 19.9)).toEqual([]);
  });

  test.each([
    ['nothing', new Float64Array(0)],
    ['a flat line', new Float64Array(5000).fill(12)],
    ['missing samples alone', new Float64Array(5000).fill(NaN)],
  ])('finds no beat in %s', (_, waveform) => {
    expect(detectBeats(detector, waveform, 1000)).toEqual([]);
  });
});

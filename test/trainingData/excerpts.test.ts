import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAll, signalOf } from '../../src/core/recording/recording.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { correlation, mean, rootMeanSquare, sum } from '../../src/core/signal/statistics.ts';
import { bandPass } from '../../src/core/signal/zeroPhase.ts';
import { planStretches } from '../../src/neural/data/excerpts/planExcerpts.ts';
import { recordedExcerpt } from '../../src/neural/data/excerpts/recordedExcerpt.ts';
import { labelledStretches } from '../../src/neural/data/labelledStretches.ts';
import { commonStretches, joinStretches, secondsIn, stretchesOutside } from '../../src/neural/data/trainingRecord.ts';
import { simulatedRecord } from './records.ts';

const band = (samples) => bandPass(Float64Array.from(samples), [8, 100], 500);
const strongest = (signals) => {
  const sizes = signals.map((signal) => rootMeanSquare(readAll(signal)));
  return sizes.indexOf(Math.max(...sizes));
};
const edited = (signal, edit) => {
  const samples = readAll(signal);
  edit(samples);
  return signalOf(samples, signal.rate);
};

test('the average beat recovers the fetal ECG from marks that are late and jittered, also at 1 kHz', () => {
  const { record, whole } = simulatedRecord({ rate: 1000 });
  const { fetalEcg } = simulatedRecord();
  const random = seededRandom(1);
  const marks = record.fetalS.map((timeS) => timeS + 0.016 + random.uniform(-0.008, 0.008));
  const excerpt = recordedExcerpt({ ...record, fetalS: marks }, whole);
  const errorsS = excerpt.fetalS.map((timeS, k) => Math.abs(timeS - record.fetalS[k]));
  expect(Math.max(...errorsS)).toBeLessThan(0.005);
  const c = strongest(fetalEcg);
  expect(correlation(excerpt.fetal[c], readAll(fetalEcg[c]))).toBeGreaterThan(0.97);
});

test('the parts of an excerpt sum to the recording', () => {
  const { record, whole } = simulatedRecord({ mainsUv: 0 });
  const { maternal, fetal, noise } = recordedExcerpt(record, whole);
  const errors = readAll(record.abdominal[2]).map((uv, i) => uv - maternal[2][i] - fetal[2][i] - noise[2][i]);
  expect(rootMeanSquare(errors)).toBeLessThan(0.001);
});

test('a fetus whose every beat differs leaves traces in the noise, but none in the background for another', () => {
  const { record, fetalEcg, whole } = simulatedRecord({ fetalUv: 60, noiseUv: 1, muscleUv: 0 });
  const random = seededRandom(2);
  const shifts = record.fetalS.map(() => random.normal());
  // Each QRS gets a notch of its own size, which no average holds.
  const abdominal = record.abdominal.map((signal) =>
    edited(signal, (samples) =>
      record.fetalS.forEach((timeS, k) => {
        for (let i = -5; i <= 5; i++) samples[Math.round(timeS * 500) + i] += 8 * shifts[k] * Math.cos(i) ** 3;
      }),
    ),
  );
  const excerpt = recordedExcerpt({ ...record, abdominal }, whole);
  const c = strongest(fetalEcg);
  const onBeats = (samples) => {
    const fast = band(samples);
    const around = (shiftS) =>
      record.fetalS.flatMap((timeS) => [...fast.subarray((timeS + shiftS) * 500 - 5, (timeS + shiftS) * 500 + 5)]);
    return rootMeanSquare(around(0)) / rootMeanSquare(around(0.2));
  };
  expect(onBeats(excerpt.noise[c])).toBeGreaterThan(2);
  expect(onBeats(excerpt.bareNoise[c])).toBeLessThan(1.2);
});

test('a long gap is masked, a clipped peak is not, and a dead channel is left out', () => {
  const { record, whole } = simulatedRecord();
  const [first, second, third] = record.abdominal;
  const abdominal = [
    edited(first, (samples) => samples.fill(NaN, 5000, 6000)),
    edited(second, (samples) => samples.fill(NaN, 9000, 9005)),
    edited(third, (samples) => samples.fill(7)),
  ];
  const { taught, noise } = recordedExcerpt({ ...record, abdominal, teaches: [{ startS: 2, endS: 30 }] }, whole);
  expect([500, 4800, 5500, 9002].map((sample) => taught[sample])).toEqual([0, 1, 0, 1]);
  expect(noise.map((channel) => channel.every(Number.isFinite))).toEqual([true, true]);
  expect(recordedExcerpt({ ...record, abdominal: abdominal.slice(2) }, whole)).toBeUndefined();
});

test('a simulated truth is the target as it is, and an inverted scalp channel is turned upward', () => {
  const { record, fetalEcg, whole } = simulatedRecord();
  const truth = readAll(fetalEcg[strongest(fetalEcg)]);
  const sign = Math.sign(sum(record.fetalS.map((timeS) => truth[Math.round(timeS * 500)])));
  const random = seededRandom(1);
  const scalp = signalOf(
    truth.map((uv) => -9 * sign * uv + random.normal()),
    500,
  );
  const excerpt = recordedExcerpt({ ...record, fetalTruth: fetalEcg, scalp }, whole);
  expect(excerpt.fetal[1]).toEqual(Float32Array.from(readAll(fetalEcg[1])));
  expect(mean(record.fetalS.map((timeS) => excerpt.scalp[Math.round(timeS * 500)]))).toBeGreaterThan(85);
});

test('a stretch in which the scalp electrode is off does not teach', () => {
  const { record, whole } = simulatedRecord({ seconds: 12 });
  const scalp = edited(record.abdominal[0], (samples) => samples.fill(0, 2000, 2500));
  const { taught } = recordedExcerpt({ ...record, scalp }, whole);
  expect([taught[1500], taught[2250]]).toEqual([1, 0]);
});

test.each([1, 2, 3])('a stretch with only %i beats gives finite parts', (count) => {
  const { record, whole } = simulatedRecord({ seconds: 4 });
  const excerpt = recordedExcerpt({ ...record, fetalS: record.fetalS.slice(2, 2 + count) }, whole);
  const parts = [excerpt.fetal, excerpt.maternal, excerpt.bareNoise, excerpt.shapes].flat();
  expect(parts.every((part) => part.every(Number.isFinite))).toBe(true);
});

test('a reference teaches nothing at ends that it skips, in its gaps, or where it may have dropped a beat', () => {
  const beatsS = Array.from({ length: 80 }, (_, k) => 0.5 * k).filter(
    (timeS) => timeS >= 2 && timeS !== 10 && (timeS <= 20 || timeS >= 30 || timeS === 25) && timeS <= 37,
  );
  const rounded = labelledStretches(beatsS, 40).map(({ startS, endS }) => [startS.toFixed(1), endS.toFixed(1)].join());
  expect(rounded).toEqual(['1.7,9.8', '10.2,20.3', '29.7,37.3']);
});

const stretches = fc
  .array(fc.tuple(fc.nat(400), fc.integer({ min: 1, max: 150 })), { maxLength: 6 })
  .map((pairs) => pairs.map(([startS, lengthS]) => ({ startS, endS: startS + lengthS })));
const holds = (list, timeS) => list.some(({ startS, endS }) => timeS > startS && timeS < endS);

test('stretches are joined, crossed and cut as sets of times are', async () => {
  await fc.assert(
    fc.property(stretches, stretches, fc.nat(550), (a, b, whole) => {
      const timeS = whole + 0.5;
      expect(holds(commonStretches(joinStretches(a), joinStretches(b)), timeS)).toBe(
        holds(a, timeS) && holds(b, timeS),
      );
      expect(holds(stretchesOutside(joinStretches(a), b), timeS)).toBe(holds(a, timeS) && !holds(b, timeS));
    }),
  );
});

test('excerpts of 30 to 90 s cover all that teaches, once', async () => {
  await fc.assert(
    fc.property(stretches, (list) => {
      const teaches = joinStretches(list);
      const planned = planStretches(teaches, 550);
      expect(secondsIn(commonStretches(planned, teaches))).toBe(secondsIn(teaches));
      expect(secondsIn(joinStretches(planned))).toBe(secondsIn(planned));
      expect(planned.filter(({ startS, endS }) => endS - startS < 30 || endS - startS > 90 || endS > 550)).toEqual([]);
    }),
  );
});

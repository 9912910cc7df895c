import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { cardiacPhase, CycleModel } from '../../src/core/extraction/classical/cycleModel.ts';
import { filterEcg, smoothEcg } from '../../src/core/extraction/classical/kalmanEcg.ts';
import { lmsRule, predictAdaptively, rlsRule } from '../../src/core/signal/adaptiveFilters.ts';
import { fitGaussianSum } from '../../src/core/signal/gaussianSum.ts';
import { movingMedian } from '../../src/core/signal/movingMedian.ts';
import { seededRandom } from '../../src/core/signal/random.ts';

const bell = (x, centre, width) => Math.exp(-(((x - centre) / width) ** 2) / 2);
const rmsError = (a, b) => Math.sqrt(a.reduce((total, value, i) => total + (value - b[i]) ** 2, 0) / a.length);

test('a moving median is the middle of each sorted window', async () => {
  await fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: 60 }), fc.nat(8), (values, reach) => {
      const padded = [...Array(reach).fill(values[0]), ...values, ...Array(reach).fill(values.at(-1))];
      const expected = values.map((_, i) => padded.slice(i, i + 2 * reach + 1).sort((a, b) => a - b)[reach]);
      expect([...movingMedian(Float64Array.from(values), reach)]).toEqual(expected);
    }),
  );
});

test.each([1e-6, 1, 1e4])('a fit recovers the Gaussians that a shape is made of, in units of %f', (unit) => {
  const shape = Float64Array.from(
    { length: 400 },
    (_, i) => unit * (100 * bell(i, 160.3, 5) - 30 * bell(i, 172, 6) + 20 * bell(i, 300, 25)),
  );
  const fitted = fitGaussianSum(shape, 3).sort((a, b) => a.centre - b.centre);
  expect(fitted.map(({ height, centre, width }) => [height / unit, centre, width])).toEqual(
    [
      [100, 160.3, 5],
      [-30, 172, 6],
      [20, 300, 25],
    ].map((row) => row.map((value) => expect.closeTo(value, 1))),
  );
});

test.each([
  ['LMS', () => lmsRule(0.1)],
  ['RLS', () => rlsRule(5, 0.99)],
])('%s learns a path that changes, and learns nothing from missing samples', (_, rule) => {
  const random = seededRandom(1);
  const reference = Float64Array.from({ length: 8000 }, () => random.normal());
  const truth = reference.map((value, i) => (i < 3000 ? 2 : -1) * value + 0.5 * (reference[i + 2] ?? 0));
  const target = { samples: truth.slice().fill(1e3, 6000, 6500), missing: new Uint8Array(8000).fill(1, 6000, 6500) };
  const [predicted] = predictAdaptively([target], [reference], { count: 5, spacing: 1 }, rule(), 2500);
  expect(rmsError(predicted.subarray(0, 3000), truth)).toBeLessThan(1e-3);
  expect(rmsError(predicted.subarray(5500), truth.subarray(5500))).toBeLessThan(1e-3);
});

test('the Kalman filter beats its model on beats that vary, and the smoother beats the filter', () => {
  const random = seededRandom(1);
  const beatsS = Array.from({ length: 37 }, (_, k) => 0.4 + 0.8 * k + 0.03 * Math.sin(k));
  const truth = Float64Array.from({ length: 15_000 }, (_, i) =>
    beatsS.reduce(
      (total, beatS, k) =>
        total +
        (1 + 0.2 * Math.sin(2 * k)) * (100 * bell(i / 500, beatS, 0.012) + 25 * bell(i / 500, beatS + 0.25, 0.04)),
      0,
    ),
  );
  const channel = { samples: truth.map((value) => value + random.normal(0, 4)), missing: new Uint8Array(15_000) };
  const phase = cardiacPhase(beatsS, 15_000);
  const model = new CycleModel(channel, phase, 4);
  const pass = filterEcg(channel, phase, model, { drift: 0.05, shape: 0.3 });
  const modelError = rmsError(
    phase.turns.map((turns) => model.valueAt(turns)),
    truth,
  );
  expect(modelError).toBeLessThan(4);
  expect(rmsError(pass.filtered.ecg, truth)).toBeLessThan(0.8 * modelError);
  expect(rmsError(smoothEcg(pass), truth)).toBeLessThan(0.85 * rmsError(pass.filtered.ecg, truth));
});

import { expect, test } from 'vitest';
import { scoreWaveform } from '../../src/core/scoring/scoreWaveform.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { hasPython, python } from '../support/python.ts';

const tone = (hz, height = 1) =>
  Float64Array.from({ length: 2048 }, (_, i) => height * Math.sin((2 * Math.PI * hz * i) / 256));
const near = (values, digits = 6) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, digits)]));

test('a tone at half its height scores as theory says', () => {
  expect(scoreWaveform(tone(8, 2), tone(8, 1), 256)).toMatchObject(
    near(
      { mse: 0.5, rmse: 0.707, mae: 0.635, r2: 0.75, prd: 50, pcc: 1, snrDb: 6.02, estimateSnrDb: 0, psnrDb: 9.03 },
      2,
    ),
  );
  expect(scoreWaveform(tone(8, 2), tone(8, 1), 256)).toMatchObject(
    near({ spectralCorrelation: 1, spectralRmse: 0.75 }),
  );
});

test('an inverted copy has the same spectrum and the opposite correlation', () => {
  expect(scoreWaveform(tone(8), tone(8, -1), 256)).toMatchObject(near({ pcc: -1, spectralRmse: 0, prd: 200 }));
});

test('samples that either waveform lacks are left out of every score', () => {
  const score = scoreWaveform(tone(8).fill(NaN, 0, 10), tone(8).fill(99, 0, 10).fill(NaN, 1000, 1020), 256);
  expect(score).toMatchObject({ samples: 2018, mse: 0, spectralRmse: 0, snrDb: null });
});

test('what is undefined is null', () => {
  expect(scoreWaveform(tone(8).fill(0.1), tone(8), 256)).toMatchObject({ pcc: null, r2: null });
  expect(scoreWaveform(new Float64Array(), new Float64Array(), 256)).toMatchObject({ mse: null, spectralRmse: null });
});

test('waveforms of different lengths are refused', () => {
  expect(() => scoreWaveform(tone(8), tone(8).subarray(1), 256)).toThrow(/2048 samples.*2047/);
});

test.skipIf(!hasPython('scipy'))('agrees with SciPy on a noisy estimate', () => {
  const random = seededRandom(1);
  const reference = tone(8).map((value) => value + random.normal(0.3, 0.5));
  const estimate = reference.map((value) => 0.8 * value + random.normal(0, 1));
  const mixture = tone(30).map((value, i) => value + reference[i]);
  const expected = python(
    `import numpy as np
from scipy import signal, stats
y, e, x = map(np.array, given)
Y, E, X = (signal.welch(s, 256, nperseg=256)[1] for s in (y, e, x))
r = lambda a, b: stats.pearsonr(a, b)[0]
norm = np.linalg.norm
print(json.dumps(dict(pcc=r(y, e), r2=1 - np.mean((y - e) ** 2) / np.var(y), prd=100 * norm(y - e) / norm(y),
  spectralCorrelation=r(Y, E), spectralRmse=norm(Y - E) / norm(Y), relativeSpectralCorrelation=1 - (1 - r(Y, E)) / r(Y, X))))`,
    [reference, estimate, mixture].map((samples) => [...samples]),
  );
  expect(scoreWaveform(reference, estimate, 256, mixture)).toMatchObject(near(expected));
});

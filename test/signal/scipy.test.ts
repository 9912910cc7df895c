import { beforeAll, describe, expect, test } from 'vitest';
import { readAll, signalOf } from '../../src/core/recording/recording.ts';
import { butterworth, notch } from '../../src/core/signal/biquad.ts';
import { realFft } from '../../src/core/signal/fft.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { resampled } from '../../src/core/signal/resample.ts';
import { welch } from '../../src/core/signal/spectrum.ts';
import { bandPass, zeroPhase } from '../../src/core/signal/zeroPhase.ts';
import { hasPython, python } from '../support/python.ts';

const random = seededRandom(1);
const noise = Float64Array.from({ length: 4000 }, () => random.normal(3, 1));
const tones = noise.map((_, i) => Math.sin(0.031 * i) + Math.sin(0.17 * i + 1) + Math.sin(0.29 * i + 2));

const filtered = (sections) => `signal.sosfiltfilt(${sections}, noise, padlen=0)`;
const butter = (order, hz, kind) => `signal.butter(${order}, ${hz}, '${kind}', fs=1000, output='sos')`;
const atRate = (rate) => readAll(resampled(signalOf(tones, 1000), rate)).slice(50, -50);

const CASES = [
  ...[2, 4, 6].flatMap((order) =>
    [
      ['low', 100],
      ['high', 1],
    ].map(([kind, hz]) => ({
      name: `a ${kind}-pass of order ${order}`,
      ours: () => zeroPhase(noise, butterworth(kind, hz, 1000, order)),
      theirs: filtered(butter(order, hz, kind)),
      within: 1e-8,
    })),
  ),
  {
    name: 'a band-pass',
    ours: () => bandPass(noise, [3, 80], 1000, 4),
    theirs: filtered(`np.vstack([${butter(4, 3, 'high')}, ${butter(4, 80, 'low')}])`),
    within: 1e-8,
  },
  {
    name: 'a notch',
    ours: () => zeroPhase(noise, [notch(50, 1000, 30)]),
    theirs: filtered('signal.tf2sos(*signal.iirnotch(50, 30, fs=1000))'),
    within: 1e-8,
  },
  ...[250, 360, 2048].map((rate) => ({
    name: `resampling to ${rate} Hz`,
    ours: () => atRate(rate),
    theirs: `signal.resample_poly(tones, ${rate}, 1000, window=('kaiser', 10))[50:-50]`,
    within: 3e-3,
  })),
  { name: 'the FFT', ours: () => realFft(noise), theirs: 'np.fft.rfft(noise, 4096).view(float)', within: 1e-8 },
  ...[512, 301].map((length) => ({
    name: `Welch's spectrum with windows of ${length}`,
    ours: () => welch(noise, 1000, length).density,
    theirs: `signal.welch(noise, 1000, nperseg=${length}, nfft=512)[1]`,
    within: 1e-12,
  })),
];

describe.skipIf(!hasPython('scipy'))('beside SciPy', () => {
  let expected;
  beforeAll(() => {
    expected = python(
      `import numpy as np
from scipy import signal
noise, tones = map(np.array, given)
print(json.dumps({${CASES.map(({ name, theirs }) => `"${name}": (${theirs}).tolist()`).join(',')}}))`,
      [[...noise], [...tones]],
    );
  }, 60_000);

  test.each(CASES)('$name gives the same values', ({ name, ours, within }) => {
    const values = ours();
    expect(values).toHaveLength(expected[name].length);
    expect(Math.max(...values.map((value, i) => Math.abs(value - expected[name][i])))).toBeLessThan(within);
  });
});

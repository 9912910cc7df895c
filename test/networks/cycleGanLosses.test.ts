import * as tf from '@tensorflow/tfjs-core';
import { expect, test } from 'vitest';
import { leastSquaresLoss, logLoss } from '../../src/neural/networks/cycleGan/ganLosses.ts';
import { powerLoss, spectralLoss, temporalLoss } from '../../src/neural/networks/cycleGan/morphologyLosses.ts';
import '../support/tensors.ts';

const LENGTH = 512;
const valueOf = (loss) => loss.dataSync()[0];
/** One window, of a sine with `cycles` periods in each 256 samples. */
const sine = (cycles, height = 100, phase = 0) =>
  tf.tensor(
    Array.from({ length: LENGTH }, (_, i) => height * Math.sin((2 * Math.PI * cycles * i) / 256 + phase)),
    [1, LENGTH, 1],
  );

test('the log loss is that of the sigmoid of each verdict', () => {
  const verdicts = tf.tensor([0, Math.log(3)]);
  expect(valueOf(logLoss(verdicts, true))).toBeCloseTo(-(Math.log(0.5) + Math.log(0.75)) / 2, 5);
  expect(valueOf(logLoss(verdicts, false))).toBeCloseTo(-(Math.log(0.5) + Math.log(0.25)) / 2, 5);
});

test('the least-squares loss wants 1 for what is real and 0 for what is drawn', () => {
  const verdicts = tf.tensor([1, 3]);
  expect([true, false].map((real) => valueOf(leastSquaresLoss(verdicts, real)))).toEqual([2, 5]);
});

test('the temporal loss of two sines is 1 less the cosine of their phase, whatever their size and offset', () => {
  expect(valueOf(temporalLoss(tf.add(sine(5, 30, Math.PI / 3), 7), sine(5)))).toBeCloseTo(0.5, 4);
  expect(valueOf(temporalLoss(sine(5, -100), sine(5)))).toBeCloseTo(2, 4);
});

test('the spectral loss ignores phase, and is divided by the likeness of target and source', () => {
  expect(valueOf(spectralLoss(sine(5, 100, 1), sine(5), sine(5)))).toBeCloseTo(0, 4);
  // Single peaks in two of 40 bins correlate by -1/39. One peak and a pair that holds it do by the root of 19/39.
  const [apart, paired] = [1 + 1 / 39, Math.sqrt(19 / 39)];
  expect(valueOf(spectralLoss(sine(9), sine(5), sine(5)))).toBeCloseTo(apart, 4);
  expect(valueOf(spectralLoss(sine(9), sine(5), tf.concat([sine(5), sine(20)], 2)))).toBeCloseTo(apart / paired, 4);
  expect(valueOf(spectralLoss(sine(9), sine(5), sine(20)))).toBeCloseTo(apart / 0.5, 4);
});

test('the power loss is relative to the target, window by window', () => {
  const [drawn, target] = [tf.concat([sine(5, 200), sine(5, 5)]), tf.concat([sine(5, 100), sine(5, 10)])];
  expect(valueOf(powerLoss(drawn, target))).toBeCloseTo((3 + 0.75) / 2, 4);
});

test('against a window without a fetus, only the power loss pulls, towards silence', () => {
  const flat = tf.zeros([1, LENGTH, 1]);
  const pull = (loss) => valueOf(tf.max(tf.abs(tf.grad((drawn) => loss(drawn, flat, sine(3)))(sine(5, 2)))));
  expect([pull(temporalLoss), pull(spectralLoss)]).toEqual([0, 0]);
  expect(valueOf(powerLoss(sine(5, 2), flat))).toBeCloseTo(2, 4);
});

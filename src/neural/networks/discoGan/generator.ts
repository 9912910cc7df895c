import * as tf from '@tensorflow/tfjs-core';
import { conv1d, conv1dTransposed } from '../../layers/convolutions.ts';
import { dense } from '../../layers/dense.ts';
import { maxPool } from '../../layers/resizing.ts';
import type { Scope } from '../../layers/scope.ts';

/** Neighbouring samples enter and leave as channels of one position, which halves the cost of every level. */
const FOLD = 2;
/** With these, a position at the bottom sees about two seconds each way: several beats of both hearts. */
const DILATIONS = [2, 4, 8, 16];

/** The filters of the three levels, then of the bottom. */
export function generatorWidths(width: number): number[] {
  return [1, 1.5, 2, 2].map((ratio) => Math.round(ratio * width));
}

/** A U-Net on `[batch, samples, 1]` whose output is added to its input, so that it starts as the identity. */
export function generator(scope: Scope, input: tf.Tensor, width: number): tf.Tensor {
  const widths = generatorWidths(width);
  const layer = (name: string, x: tf.Tensor, level: number, options = {}): tf.Tensor =>
    tf.relu(conv1d(scope.child(name), x, { filters: widths[level], size: 3, gain: 0.7, ...options }));

  const skips: tf.Tensor[] = [];
  let x = layer('first', tf.reshape(input, [input.shape[0], -1, FOLD]), 0, { size: 7 });
  for (const level of [0, 1, 2]) {
    x = layer(`down${level}`, x, level);
    skips.push(x);
    x = maxPool(x);
  }

  // The window's mean tells every position how noisy the window is.
  x = tf.add(x, dense(scope.child('whole'), tf.mean(x, 1, true), widths[3], { gain: 0.5 }));
  for (const dilation of DILATIONS) x = tf.add(x, layer(`bottom${dilation}`, x, 3, { dilation, gain: 0.4 }));

  for (const level of [2, 1, 0]) {
    const options = { filters: widths[level], size: 2, stride: 2, gain: 0.5, bias: false };
    x = layer(`up${level}`, tf.add(conv1dTransposed(scope.child(`widen${level}`), x, options), skips[level]), level);
  }
  const change = conv1d(scope.child('last'), x, { filters: FOLD, size: 3, gain: 0 });
  return tf.add(input, tf.reshape(change, input.shape));
}

import * as tf from '@tensorflow/tfjs-core';
import type { Batch } from '../../recipe.ts';

/** An error 20 dB under the window's noise is as good as none. */
const NOISE_SHARE = 0.01;

/**
 * The mean over windows of the logarithm of the squared error, so that a decibel gained counts the same in faint noise
 * as in heavy. `floor` is the squared error that a clean window, whose power is 1, need not get under.
 */
export function logError(output: tf.Tensor, batch: Batch, floor: number): tf.Tensor {
  const enough = tf.add(tf.mul(squaredErrors(batch.input, batch), NOISE_SHARE), floor);
  return tf.mean(tf.log(tf.add(tf.div(squaredErrors(output, batch), enough), 1)));
}

/** For each window, the mean of its weighted squared errors. */
export function squaredErrors(output: tf.Tensor, { target, weight }: Batch): tf.Tensor {
  return tf.mean(tf.mul(tf.square(tf.sub(output, target)), weight), [1, 2]);
}

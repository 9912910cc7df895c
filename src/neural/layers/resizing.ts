import * as tf from '@tensorflow/tfjs-core';
import { sizeOf } from '../shape.ts';

/** Halves an axis of even length by the greater of each pair. */
export function maxPool(x: tf.Tensor, axis = 1): tf.Tensor {
  const [first, second] = tf.split(tf.reshape(x, [-1, 2 * stepAlong(x, axis)]), 2, 1);
  // `tf.maximum` has a gradient of slow comparisons.
  return tf.reshape(tf.add(second, tf.relu(tf.sub(first, second))), x.shape.with(axis, x.shape[axis] / 2));
}

/** Lengthens an axis by repeating each of its entries. */
export function upsample(x: tf.Tensor, factor = 2, axis = 1): tf.Tensor {
  const rows = tf.reshape(x, [-1, stepAlong(x, axis)]);
  return tf.reshape(tf.concat(new Array<tf.Tensor>(factor).fill(rows), 1), x.shape.with(axis, x.shape[axis] * factor));
}

/** How many values lie between two neighbours on an axis. */
function stepAlong(x: tf.Tensor, axis: number): number {
  return sizeOf(x.shape.slice(axis + 1));
}

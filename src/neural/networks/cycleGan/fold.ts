import * as tf from '@tensorflow/tfjs-core';

/** From `[batch, steps, channels]` to `[batch, steps / factor, factor × channels]`, which moves no value. */
export function fold(x: tf.Tensor, factor: number): tf.Tensor {
  const [batch, steps, channels] = x.shape;
  return tf.reshape(x, [batch, steps / factor, channels * factor]);
}

export function unfold(x: tf.Tensor, factor: number): tf.Tensor {
  return fold(x, 1 / factor);
}

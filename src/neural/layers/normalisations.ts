import * as tf from '@tensorflow/tfjs-core';
import { channelsOf } from './dense.ts';
import { constant } from './initialisers.ts';
import type { Scope } from './scope.ts';

/** PyTorch's, added to a variance. */
const EPSILON = 1e-5;

/** Normalises each channel over the batch while training, and by the running means afterwards. `gain` is the first scale. */
export function batchNorm(scope: Scope, x: tf.Tensor, gain = 1): tf.Tensor {
  const channels = [channelsOf(x)];
  const scale = scope.weight('scale', channels, constant(gain));
  const offset = scope.weight('offset', channels, constant(0));
  if (!scope.training) {
    const factor = tf.mul(scale, tf.rsqrt(tf.add(scope.runningMean('variance', channels, 1), EPSILON)));
    return tf.add(tf.mul(x, factor), tf.sub(offset, tf.mul(scope.runningMean('mean', channels, 0), factor)));
  }
  const rows = tf.reshape(x, [-1, ...channels]);
  const mean = tf.mean(rows, 0);
  const centred = tf.sub(rows, mean);
  const variance = tf.mean(tf.square(centred), 0);
  scope.runningMean('mean', channels, 0, mean);
  scope.runningMean('variance', channels, 1, variance);

  // Written out, the gradient takes half the passes over the activations that differentiating the lines above would.
  const normalise = tf.customGrad((...inputs) => {
    const save = inputs[3] as tf.GradSaveFunc;
    const inverse = tf.rsqrt(tf.add(variance, EPSILON));
    const factor = tf.mul(scale, inverse);
    save([centred, inverse, factor]);
    return { value: tf.add(tf.mul(centred, factor), offset), gradFunc: batchNormGradients };
  });
  return tf.reshape(normalise(rows, scale, offset), x.shape);
}

function batchNormGradients(dy: tf.Tensor, [centred, inverse, factor]: tf.Tensor[]): tf.Tensor[] {
  const count = dy.shape[0];
  const dOffset = tf.sum(dy, 0);
  const dScale = tf.mul(tf.sum(tf.mul(dy, centred), 0), inverse);
  const explained = tf.add(tf.mul(centred, tf.div(tf.mul(dScale, inverse), count)), tf.div(dOffset, count));
  return [tf.mul(tf.sub(dy, explained), factor), dScale, dOffset];
}

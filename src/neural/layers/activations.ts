import * as tf from '@tensorflow/tfjs-core';
import type { Shape } from '../shape.ts';
import type { Scope } from './scope.ts';

/** As `tf.leakyRelu`, whose gradient goes through a slow selection. */
export function leakyRelu(x: tf.Tensor, slope = 0.2): tf.Tensor {
  return tf.customGrad((_, save) => {
    const value = tf.leakyRelu(x, slope);
    (save as tf.GradSaveFunc)([value]);
    return { value, gradFunc: (dy, [y]) => tf.mul(dy, tf.step(y, slope)) };
  })(x);
}

/** While training, drops whole channels of each example: neighbouring samples are so alike that one is hardly missed. */
export function dropout(scope: Scope, x: tf.Tensor, share: number): tf.Tensor {
  if (!scope.training || share === 0) return x;
  const shape: Shape = x.shape.map((size, axis) => (axis === 0 || axis === x.rank - 1 ? size : 1));
  const kept = tf.step(tf.sub(scope.noise(`dropout ${shape.join()}`, shape), share));
  return tf.mul(x, tf.div(kept, 1 - share));
}

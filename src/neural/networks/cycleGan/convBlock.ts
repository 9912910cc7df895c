import * as tf from '@tensorflow/tfjs-core';
import { conv1d, type Conv1dOptions, conv1dTransposed } from '../../layers/convolutions.ts';
import { batchNorm } from '../../layers/normalisations.ts';
import type { Scope } from '../../layers/scope.ts';

/** A convolution, batch normalisation and ReLU. */
export function convBlock(scope: Scope, x: tf.Tensor, options: Conv1dOptions): tf.Tensor {
  return tf.relu(batchNorm(scope.child('norm'), conv1d(scope.child('conv'), x, { ...options, bias: false })));
}

export function halvingBlock(scope: Scope, x: tf.Tensor, filters: number): tf.Tensor {
  return convBlock(scope, x, { filters, size: 4, stride: 2 });
}

export function doublingBlock(scope: Scope, x: tf.Tensor, filters: number): tf.Tensor {
  const doubled = conv1dTransposed(scope.child('conv'), x, { filters, size: 4, stride: 2, bias: false });
  return tf.relu(batchNorm(scope.child('norm'), doubled));
}

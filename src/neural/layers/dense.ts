import * as tf from '@tensorflow/tfjs-core';
import { constant, heNormal } from './initialisers.ts';
import type { Scope } from './scope.ts';

export interface LinearOptions {
  /** False before a normalisation, which would remove it. */
  readonly bias?: boolean;
  /** Scales the first weights. At 0 the layer starts by giving nothing. */
  readonly gain?: number;
}

/** A fully connected layer on the last axis. */
export function dense(scope: Scope, x: tf.Tensor, units: number, options: LinearOptions = {}): tf.Tensor {
  const channels = channelsOf(x);
  const kernel = scope.weight('kernel', [channels, units], heNormal(channels, options.gain));
  return withBias(scope, timesMatrix(x, kernel), options);
}

/** Multiplies the last axis by a matrix, in one product whatever the rank. */
export function timesMatrix(x: tf.Tensor, matrix: tf.Tensor): tf.Tensor {
  const product = tf.matMul(tf.reshape(x, [-1, channelsOf(x)]), matrix);
  return tf.reshape(product, x.shape.with(-1, channelsOf(matrix)));
}

export function withBias(scope: Scope, x: tf.Tensor, { bias = true }: LinearOptions): tf.Tensor {
  return bias ? tf.add(x, scope.weight('bias', [channelsOf(x)], constant(0))) : x;
}

export function channelsOf({ shape }: tf.Tensor): number {
  return shape[shape.length - 1];
}

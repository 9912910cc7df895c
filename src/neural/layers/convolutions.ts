import * as tf from '@tensorflow/tfjs-core';
import { channelsOf, type LinearOptions, withBias } from './dense.ts';
import { heNormal } from './initialisers.ts';
import type { Scope } from './scope.ts';

export interface Conv1dOptions extends LinearOptions {
  readonly filters: number;
  readonly size: number;
  readonly stride?: number;
  /** It must divide the length, and goes with neither a stride nor reflection. */
  readonly dilation?: number;
  /** Zeros if not given. Either way the output's length is the input's over the stride. Reflection needs an odd size. */
  readonly padding?: 'zeros' | 'reflect';
}

/** On `[batch, samples, channels]`. */
export function conv1d(scope: Scope, x: tf.Tensor, options: Conv1dOptions): tf.Tensor {
  const { filters, size, stride = 1, dilation = 1, padding } = options;
  const [batch, length, channels] = x.shape;
  const kernel = scope.weight('kernel', [size, channels, filters], heNormal(size * channels, options.gain));
  const reflects = padding === 'reflect' && size > 1;
  const padded = reflects ? reflected(x, (size - 1) / 2) : x;
  // TensorFlow.js has no gradient for a dilation. Folded into rows of that width, the taps are neighbours in a column.
  const folded = tf.reshape<tf.Rank.R4>(padded, [batch, -1, dilation, channels]);
  const column = tf.reshape<tf.Rank.R4>(kernel, [size, 1, channels, filters]);
  const y = tf.conv2d(folded, column, [stride, 1], reflects ? 'valid' : 'same');
  return withBias(scope, tf.reshape(y, [batch, Math.ceil(length / stride), filters]), options);
}

/** Makes `[batch, samples, channels]` longer by the stride. */
export function conv1dTransposed(
  scope: Scope,
  x: tf.Tensor,
  options: Omit<Conv1dOptions, 'dilation' | 'padding'>,
): tf.Tensor {
  const { filters, size, stride = 1 } = options;
  const [batch, length, channels] = x.shape;
  const kernel = scope.weight('kernel', [size, filters, channels], heNormal((size * channels) / stride, options.gain));
  const y = tf.conv2dTranspose(
    tf.reshape<tf.Rank.R4>(x, [batch, length, 1, channels]),
    tf.reshape<tf.Rank.R4>(kernel, [size, 1, filters, channels]),
    [batch, length * stride, 1, filters],
    [stride, 1],
    'same',
  );
  return withBias(scope, tf.reshape(y, [batch, length * stride, filters]), options);
}

export interface Conv2dOptions extends LinearOptions {
  readonly filters: number;
  readonly size: readonly [number, number];
  readonly stride?: readonly [number, number];
}

/** On `[batch, rows, columns, channels]`, padded with zeros. */
export function conv2d(scope: Scope, x: tf.Tensor, options: Conv2dOptions): tf.Tensor {
  const { filters, size, stride = [1, 1] } = options;
  const channels = channelsOf(x);
  const kernel = scope.weight(
    'kernel',
    [...size, channels, filters],
    heNormal(size[0] * size[1] * channels, options.gain),
  );
  return withBias(scope, tf.conv2d(x as tf.Tensor4D, kernel as tf.Tensor4D, [...stride], 'same'), options);
}

/** `tf.mirrorPad` would do, but its gradient leaves out the mirrored samples. */
function reflected(x: tf.Tensor, reach: number): tf.Tensor {
  const parts = tf.split(x, [1, reach, -1, reach, 1], 1);
  return tf.concat([tf.reverse(parts[1], 1), ...parts, tf.reverse(parts[3], 1)], 1);
}

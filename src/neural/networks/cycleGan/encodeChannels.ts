import * as tf from '@tensorflow/tfjs-core';
import { conv1d } from '../../layers/convolutions.ts';
import { dense } from '../../layers/dense.ts';
import { batchNorm } from '../../layers/normalisations.ts';
import type { Scope } from '../../layers/scope.ts';
import { fold } from './fold.ts';

/** The encoder gives one step for this many samples. */
export const ENCODER_STRIDE = 8;
/** A convolution over few channels is slow, so the first one takes this many samples as the channels of one step. */
const FOLD = 4;
/** In folded steps: 48 ms, a fetal QRS. */
const FIRST_SIZE = 6;

export interface EncoderOptions {
  readonly features: number;
  /** Whether each channel goes through the same filters, or they are the inputs of one convolution as in the papers. */
  readonly shared: boolean;
}

/** A generator's first two convolutions: from `[batch, samples, channels]` to `[batch, samples / 8, features]`. */
export function encodeChannels(scope: Scope, x: tf.Tensor, { features, shared }: EncoderOptions): tf.Tensor {
  const encoded = shared ? eachChannel(scope, x, features) : allChannels(scope, x, features);
  return batchNorm(scope.child('norm'), encoded);
}

function allChannels(scope: Scope, x: tf.Tensor, features: number): tf.Tensor {
  const first = conv1d(scope.child('first'), fold(x, FOLD), { filters: features / 2, size: FIRST_SIZE, bias: false });
  return tf.relu(halve(scope.child('second'), tf.relu(batchNorm(scope.child('firstNorm'), first)), features));
}

/**
 * The result does not depend on the channels' order or signs, so neither has to be learnt. The logarithm of a filter's
 * energy drops the sign and shrinks the mother. Each feature is then taken from the channels that show it best.
 */
function eachChannel(scope: Scope, x: tf.Tensor, features: number): tf.Tensor {
  const [, length, channels] = x.shape;
  const folded = tf.reshape(tf.transpose(x, [0, 2, 1]), [-1, length / FOLD, FOLD]);
  const options = { filters: features / 2, size: FIRST_SIZE, bias: false, gain: 0.5 };
  const energy = tf.log(tf.add(tf.square(conv1d(scope.child('first'), folded, options)), 1));
  const background = dense(scope.child('background'), tf.mean(energy, 1, true), features, { gain: 0 });
  const found = tf.relu(tf.add(halve(scope.child('second'), energy, features, false), background));

  const summary = tf.relu(dense(scope.child('summary'), tf.mean(found, 1), features));
  const merit = tf.reshape(dense(scope.child('merit'), summary, features, { bias: false }), [-1, channels, features]);
  const shares = tf.transpose(tf.softmax(tf.transpose(merit, [0, 2, 1])), [0, 2, 1]);
  const weighted = tf.mul(found, tf.reshape(shares, [-1, 1, features]));
  const merged = tf.sum(tf.reshape(weighted, [-1, channels, (length / ENCODER_STRIDE) * features]), 1);
  return tf.reshape(merged, [-1, length / ENCODER_STRIDE, features]);
}

/** A convolution of size 6 and stride 2, on steps folded in pairs. */
function halve(scope: Scope, x: tf.Tensor, filters: number, bias = true): tf.Tensor {
  return conv1d(scope, fold(x, 2), { filters, size: 3, bias });
}

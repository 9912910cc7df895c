import * as tf from '@tensorflow/tfjs-core';
import { dropout } from '../../layers/activations.ts';
import { conv1d } from '../../layers/convolutions.ts';
import { dense, withBias } from '../../layers/dense.ts';
import { heNormal } from '../../layers/initialisers.ts';
import { maxPool } from '../../layers/resizing.ts';
import type { Scope } from '../../layers/scope.ts';
import { FRAME, GAINS_A_FRAME } from './bands.ts';

export interface Member {
  readonly name: string;
  /** The first convolution's taps: as many as the paper's square kernel has. */
  readonly taps: number;
  readonly filters: number;
  readonly secondFilters?: number;
  readonly dropsOut?: true;
  readonly units: number;
  /** The frames that its fully connected layer sees at a time. */
  readonly spanFrames: number;
}

/** The paper's section 3.4. */
export const MEMBERS: readonly Member[] = [
  { name: 'base', taps: 9, filters: 16, units: 64, spanFrames: 7 },
  { name: 'modified', taps: 25, filters: 32, dropsOut: true, units: 128, spanFrames: 5 },
  { name: 'deep', taps: 9, filters: 64, secondFilters: 128, units: 256, spanFrames: 3 },
];

/** The samples in the paper's pool of 2 x 2. */
const POOL = 4;
/** Features under this share of the window's RMS, 50 dB down, count as silence. */
const SILENCE = 0.003;
/** About how far the logarithm of a feature lies under 0. */
const USUAL_DEPTH = 4;
/** So much of the window's own level is taken off its features. With none, the deep member's units die early. */
const CENTRING = 0.75;

/** The gains, from 0 to 1, that a member gives the bands of `[batch, samples, 1]`. */
export function memberGains(scope: Scope, input: tf.Tensor, member: Member, dropoutShare: number): tf.Tensor {
  const [batch, length] = input.shape;
  // ReLU and max-pooling commute, and this order costs less.
  const envelopes = tf.relu(pooledConvolution(scope.child('first'), input, member));
  // On a logarithmic scale, a beat stands out from the noise by the same step however faint the noise is.
  const levels = tf.log(tf.add(envelopes, SILENCE));
  const usual = tf.add(tf.mean(levels, 1, true), USUAL_DEPTH);
  let x = tf.sub(levels, tf.sub(tf.mul(usual, CENTRING), USUAL_DEPTH));
  if (member.secondFilters) {
    x = tf.relu(maxPool(conv1d(scope.child('second'), x, { filters: member.secondFilters, size: 3, gain: 0.3 })));
  }
  if (member.dropsOut) x = dropout(scope, x, dropoutShare);

  const frames = tf.reshape(x, [batch, length / FRAME, -1]);
  const near = conv1d(scope.child('near'), frames, {
    filters: member.units,
    size: member.spanFrames,
    gain: 0.25,
    bias: false,
  });
  const whole = dense(scope.child('whole'), usual, member.units, { gain: 0.2 });
  const hidden = tf.relu(tf.add(near, whole));
  const logits = conv1d(scope.child('gains'), hidden, { filters: GAINS_A_FRAME, size: 3, gain: 0.05 });
  return tf.sigmoid(tf.add(tf.mul(logits, 2), 1));
}

/**
 * A convolution, max-pooled. Each of the samples that are pooled together gets a convolution of its own, with the
 * kernel shifted, over rows of that many samples: far faster than one over a long signal of a single channel.
 */
function pooledConvolution(scope: Scope, input: tf.Tensor, { taps, filters }: Member): tf.Tensor {
  const kernel = scope.weight('kernel', [taps, filters], heNormal(taps, 0.4));
  // Filters that are blind to the level learn to tell a QRS from noise much sooner.
  const levelled = tf.sub(kernel, tf.mean(kernel, 0, true));
  const rows = tf.reshape<tf.Rank.R3>(input, [input.shape[0], -1, POOL]);
  const phases = Array.from({ length: POOL }, (_, phase): tf.Tensor => {
    const shifted = tf.pad(levelled, [
      [phase, POOL - 1 - phase],
      [0, 0],
    ]);
    return tf.conv1d(rows, tf.reshape<tf.Rank.R3>(shifted, [-1, POOL, filters]), 1, 'same');
  });
  const greatest = phases.reduce((most, phase) => tf.add(most, tf.relu(tf.sub(phase, most))));
  return withBias(scope, greatest, {});
}

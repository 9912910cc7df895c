import * as tf from '@tensorflow/tfjs-core';
import { conv1d } from '../../layers/convolutions.ts';
import { dense } from '../../layers/dense.ts';
import { batchNorm } from '../../layers/normalisations.ts';
import type { Scope } from '../../layers/scope.ts';

/** Each residual block's filters, as a share of the generator's first level. */
const BLOCK_SHARES = [0.5, 0.5, 1, 1, 1];
const FOLD = 4;

/** From `[batch, samples, 1]` to the logit that each window is real. The sigmoid is part of the loss. */
export function discriminator(scope: Scope, input: tf.Tensor, width: number): tf.Tensor {
  const features = BLOCK_SHARES.reduce(
    (x, share, i) => residualBlock(scope.child(`block${i}`), x, Math.round(share * width)),
    tf.reshape(input, [input.shape[0], -1, FOLD]),
  );
  return dense(scope.child('score'), tf.reshape(features, [input.shape[0], -1]), 1, { gain: 0.3 });
}

/** Three convolutions, and one on the skip connection. It halves the length. */
function residualBlock(scope: Scope, x: tf.Tensor, filters: number): tf.Tensor {
  const layer = (name: string, given: tf.Tensor, size: number, stride: number): tf.Tensor =>
    batchNorm(scope.child(`${name}Norm`), conv1d(scope.child(name), given, { filters, size, stride, bias: false }));
  const first = tf.relu(layer('first', x, 3, 2));
  const second = tf.relu(layer('second', first, 3, 1));
  return tf.relu(tf.add(layer('third', second, 3, 1), layer('skip', x, 2, 2)));
}

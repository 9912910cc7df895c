import * as tf from '@tensorflow/tfjs-core';
import { leakyRelu } from '../../layers/activations.ts';
import { conv1d } from '../../layers/convolutions.ts';
import { dense } from '../../layers/dense.ts';
import { batchNorm } from '../../layers/normalisations.ts';
import type { Scope } from '../../layers/scope.ts';
import { fold } from './fold.ts';

/** The first convolution takes this many samples as one step. */
const FOLD = 4;

export interface DiscriminatorOptions {
  /** `patch` judges each short stretch apart, `plain` the window as a whole. */
  readonly kind: 'patch' | 'plain';
  /** Convolutions of stride 2, each with twice the filters of the last. */
  readonly layers: number;
  /** The first layer's. */
  readonly filters: number;
  readonly size: number;
  /** Whether the layers after the first have batch normalisation. */
  readonly normalised: boolean;
}

/** How real `[batch, samples, channels]` looks, before any sigmoid: `[batch, patches, 1]`. */
export function discriminate(scope: Scope, x: tf.Tensor, options: DiscriminatorOptions): tf.Tensor {
  const { kind, layers, filters, size, normalised } = options;
  let features = fold(x, FOLD);
  for (let layer = 0; layer < layers; layer++) {
    const normalises = normalised && layer > 0;
    const convolution = { filters: filters * 2 ** layer, size, stride: 2, bias: !normalises };
    const sums = conv1d(scope.child(`conv${layer}`), features, convolution);
    features = leakyRelu(normalises ? batchNorm(scope.child(`norm${layer}`), sums) : sums);
  }
  return kind === 'patch'
    ? conv1d(scope.child('verdict'), features, { filters: 1, size, gain: 0.1 })
    : dense(scope.child('verdict'), tf.mean(features, 1, true), 1, { gain: 0.1 });
}

import * as tf from '@tensorflow/tfjs-core';
import { dropout } from '../../layers/activations.ts';
import { biLstm } from '../../layers/biLstm.ts';
import { conv1d } from '../../layers/convolutions.ts';
import { dense } from '../../layers/dense.ts';
import { maxPool } from '../../layers/resizing.ts';
import type { Scope } from '../../layers/scope.ts';
import type { Recipe } from '../../recipe.ts';
import { convBlock } from '../cycleGan/convBlock.ts';
import type { CycleOptions } from '../cycleGan/cycleOptions.ts';
import { cycleRecipe, type Direction } from '../cycleGan/cycleRecipe.ts';
import { encodeChannels, ENCODER_STRIDE } from '../cycleGan/encodeChannels.ts';
import { fold, unfold } from '../cycleGan/fold.ts';
import { logLoss } from '../cycleGan/ganLosses.ts';
import { CBLS_FILTERS } from './cblsFilters.ts';

const STEPS = 14000;
const BATCH_SIZE = 16;
/** Of the three parallel branches. The widest reaches the beats before and after one. */
const DILATIONS = [1, 2, 4];
const KERNEL_SIZE = 5;
const DROPOUT = 0.05;

export type CblsOptions = CycleOptions & {
  readonly generator: 'cnn-bilstm' | 'cnn' | 'bilstm';
  readonly cnnLayers: number;
  readonly width: number;
};

export function cblsRecipe(options: CblsOptions): Recipe {
  const design = {
    architecture: describe(options),
    steps: STEPS,
    batchSize: BATCH_SIZE,
    filters: CBLS_FILTERS,
    ganLoss: logLoss,
    discriminator: { size: 2, normalised: false },
    generate: (scope: Scope, x: tf.Tensor, direction: Direction) => generate(scope, x, direction, options),
  };
  return cycleRecipe(design, options);
}

function generate(scope: Scope, x: tf.Tensor, { outputs, sharedChannels }: Direction, options: CblsOptions): tf.Tensor {
  const { generator, width } = options;
  const encoded = encodeChannels(scope.child('encoder'), x, { features: 2 * width, shared: sharedChannels });
  const shapes = generator === 'bilstm' ? fold(encoded, 2) : convolve(scope.child('cnn'), encoded, options);
  const features =
    generator === 'cnn' ? shapes : tf.concat([shapes, biLstm(scope.child('lstm'), shapes, 3 * width)], 2);
  // Pooling blurs a beat's time, which the encoder's steps still hold.
  const steps = tf.relu(tf.add(unfold(dense(scope.child('join'), features, 4 * width), 2), encoded));
  const samples = conv1d(scope.child('output'), steps, { filters: ENCODER_STRIDE * outputs, size: 5, gain: 0.2 });
  return unfold(samples, ENCODER_STRIDE);
}

/** The parallel branches, then dropout and a fully connected layer. It halves the steps. */
function convolve(scope: Scope, x: tf.Tensor, { cnnLayers, width }: CblsOptions): tf.Tensor {
  const branches = DILATIONS.map((dilation) => {
    const block = (input: tf.Tensor, layer: number): tf.Tensor =>
      convBlock(scope.child(`branch${dilation}`).child(`block${layer}`), input, {
        filters: filtersAt(layer, width),
        size: KERNEL_SIZE,
        dilation,
      });
    let features = maxPool(block(x, 0));
    for (let layer = 1; layer < cnnLayers; layer++) features = block(features, layer);
    return features;
  });
  return convBlock(scope.child('dense'), dropout(scope, tf.concat(branches, 2), DROPOUT), {
    filters: 4 * width,
    size: 1,
  });
}

/** The paper's double twice, from 64 to 256. */
function filtersAt(layer: number, width: number): number {
  return width * 2 ** Math.min(layer, 2);
}

function describe({ generator, cnnLayers, width, discriminator, discriminatorLayers }: CblsOptions): string {
  const filters = Array.from({ length: cnnLayers }, (_, layer) => filtersAt(layer, width));
  const parts = [
    'two convolutions that encode the channels',
    generator !== 'bilstm' && `three parallel convolutional branches of ${filters.join(', ')} filters`,
    generator !== 'cnn' && `a BiLSTM of ${3 * width} units each way`,
    'a fully connected output at each step',
  ];
  return (
    `Two generators, each of ${parts.filter(Boolean).join('; ')}. ` +
    `Two ${discriminator} discriminators of ${discriminatorLayers} layers.`
  );
}

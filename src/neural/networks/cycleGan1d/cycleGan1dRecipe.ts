import * as tf from '@tensorflow/tfjs-core';
import { dropout } from '../../layers/activations.ts';
import { conv1d } from '../../layers/convolutions.ts';
import { channelsOf } from '../../layers/dense.ts';
import { batchNorm } from '../../layers/normalisations.ts';
import type { Scope } from '../../layers/scope.ts';
import type { Recipe } from '../../recipe.ts';
import { convBlock, doublingBlock, halvingBlock } from '../cycleGan/convBlock.ts';
import type { CycleOptions } from '../cycleGan/cycleOptions.ts';
import { cycleRecipe, type Direction } from '../cycleGan/cycleRecipe.ts';
import { encodeChannels, ENCODER_STRIDE } from '../cycleGan/encodeChannels.ts';
import { unfold } from '../cycleGan/fold.ts';
import { leastSquaresLoss } from '../cycleGan/ganLosses.ts';
import { R_PEAK } from '../cycleGan/window.ts';
import { CYCLE_GAN_1D_FILTERS } from './cycleGan1dFilters.ts';

const STEPS = 15000;
const BATCH_SIZE = 12;
const ENCODER_FEATURES = 32;
const RESIDUAL_BLOCKS = { 'resnet-13': 13, 'resnet-9': 9 };
/** Taken in turn by the blocks, so that the beats before and after one are within reach. */
const DILATIONS = [1, 2, 4, 8];
/** Below the encoder's and the first halving, down to four steps a window. */
const UNET_LEVELS = 5;
/** A block's first share in the sum, so that a deep stack starts near the identity. */
const BLOCK_GAIN = 0.2;
/** The tanh at the end is scaled to this, so that an R peak lies on its straight part. */
const OUTPUT_REACH = 2 * R_PEAK;

export type CycleGan1dOptions = CycleOptions & {
  readonly generator: keyof typeof RESIDUAL_BLOCKS | 'unet';
  readonly width: number;
  readonly dropout: number;
};

export function cycleGan1dRecipe(options: CycleGan1dOptions): Recipe {
  const design = {
    architecture: describe(options),
    steps: STEPS,
    batchSize: BATCH_SIZE,
    filters: CYCLE_GAN_1D_FILTERS,
    ganLoss: leastSquaresLoss,
    discriminator: { size: 4, normalised: true },
    generate: (scope: Scope, x: tf.Tensor, direction: Direction) => generate(scope, x, direction, options),
  };
  return cycleRecipe(design, options);
}

function generate(scope: Scope, x: tf.Tensor, direction: Direction, options: CycleGan1dOptions): tf.Tensor {
  const { generator, width } = options;
  const encoded = encodeChannels(scope.child('encoder'), x, {
    features: ENCODER_FEATURES,
    shared: direction.sharedChannels,
  });
  let features = halvingBlock(scope.child('down'), encoded, width);
  if (generator === 'unet') features = unetLevels(scope.child('unet'), features, UNET_LEVELS);
  else {
    for (let block = 0; block < RESIDUAL_BLOCKS[generator]; block++) {
      const dilation = DILATIONS[block % DILATIONS.length];
      features = residualBlock(scope.child(`block${block}`), features, dilation, options.dropout);
    }
  }
  const steps = doublingBlock(scope.child('up'), features, ENCODER_FEATURES);
  // A transposed convolution of stride 8, as one that gives eight samples a step.
  const output = { filters: ENCODER_STRIDE * direction.outputs, size: 5, gain: 0.2 };
  const samples = tf.tanh(tf.div(conv1d(scope.child('output'), steps, output), OUTPUT_REACH));
  return unfold(tf.mul(samples, OUTPUT_REACH), ENCODER_STRIDE);
}

function residualBlock(scope: Scope, x: tf.Tensor, dilation: number, dropped: number): tf.Tensor {
  const filters = channelsOf(x);
  const first = dropout(scope, convBlock(scope.child('first'), x, { filters, size: 3, dilation }), dropped);
  const second = conv1d(scope.child('second'), first, { filters, size: 3, bias: false });
  return tf.add(x, batchNorm(scope.child('norm'), second, BLOCK_GAIN));
}

/** Each level hands its input on beside what the levels below make of it. */
function unetLevels(scope: Scope, x: tf.Tensor, levels: number): tf.Tensor {
  if (levels === 0) return x;
  const below = unetLevels(scope.child('below'), halvingBlock(scope.child('down'), x, channelsOf(x)), levels - 1);
  return tf.concat([x, doublingBlock(scope.child('up'), below, channelsOf(x))], 2);
}

function describe({ generator, width, discriminator, discriminatorLayers }: CycleGan1dOptions): string {
  const middle = generator === 'unet' ? `${UNET_LEVELS} UNet levels` : `${RESIDUAL_BLOCKS[generator]} residual blocks`;
  return (
    `Two generators, each of three convolutions down, ${middle} of ${width} filters, two transposed convolutions up ` +
    `and a tanh. Two ${discriminator} discriminators of ${discriminatorLayers} layers.`
  );
}

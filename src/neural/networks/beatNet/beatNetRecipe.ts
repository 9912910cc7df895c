import * as tf from '@tensorflow/tfjs-core';
import { USUAL_CHANCE } from '../../../core/extraction/tracker/beatVotes.ts';
import { conv1d } from '../../layers/convolutions.ts';
import { dense } from '../../layers/dense.ts';
import type { Scope } from '../../layers/scope.ts';
import type { Batch, Recipe } from '../../recipe.ts';
import { warmCosine } from '../../training/schedules.ts';
import { FEATURES } from './beatFeatures.ts';
import { WINDOW } from './beatWindows.ts';
import { drawBeatExamples } from './drawBeatExamples.ts';

/** So many samples make one frame: a short, wide signal is many times faster to convolve than a long, thin one. */
const FOLD = 4;
const WIDTH = 48;
const DILATIONS = [1, 2, 4, 8, 1];

export const beatNetRecipe: Recipe = {
  architecture:
    `Frames of 16 ms, a convolution over 112 ms, and ${DILATIONS.length} residual convolutions of ${WIDTH} ` +
    'channels with growing dilation. It gives the log odds of a beat for each sample.',
  example: { input: [WINDOW, FEATURES], target: [WINDOW, 1], taught: [WINDOW, 1] },
  batchSize: 8,
  steps: 16_000,
  phases: [
    {
      name: 'beats',
      share: 1,
      learningRate: warmCosine(3e-3),
      objectives: [
        {
          trains: ['beats'],
          clipNorm: 1,
          losses: (scope, batch) => ({ 'cross-entropy': crossEntropy(logOdds(scope, batch.input), batch) }),
        },
      ],
    },
  ],
  // The exported model gives chances, which can be drawn beside their target.
  forward: (scope, input) => tf.sigmoid(logOdds(scope, input)),
  validationLoss(chances, batch) {
    const kept = tf.clipByValue(chances, 1e-6, 1 - 1e-6);
    return crossEntropy(tf.log(tf.div(kept, tf.sub(1, kept))), batch);
  },
  drawExamples: drawBeatExamples,
};

function logOdds(root: Scope, input: tf.Tensor): tf.Tensor {
  const scope = root.child('beats');
  const [batch] = input.shape;
  const frames = tf.reshape(input, [batch, WINDOW / FOLD, FOLD * FEATURES]);
  let x = tf.relu(conv1d(scope.child('shapes'), frames, { filters: WIDTH, size: 7 }));
  DILATIONS.forEach((dilation, i) => {
    const options = { filters: WIDTH, size: 3, dilation, gain: 0.4 };
    x = tf.add(x, tf.relu(conv1d(scope.child(`context ${i + 1}`), x, options)));
  });
  const odds = dense(scope.child('odds'), x, FOLD, { gain: 0.05 });
  return tf.add(tf.reshape(odds, [batch, WINDOW, 1]), Math.log(USUAL_CHANCE / (1 - USUAL_CHANCE)));
}

function crossEntropy(odds: tf.Tensor, { target, taught }: Batch): tf.Tensor {
  const each = tf.sub(tf.softplus(odds), tf.mul(odds, target));
  return tf.div(tf.sum(tf.mul(each, taught)), tf.add(tf.sum(taught), 1));
}

import * as tf from '@tensorflow/tfjs-core';
import type { Scope } from '../../layers/scope.ts';
import type { Batch, Recipe } from '../../recipe.ts';
import { warmCosine } from '../../training/schedules.ts';
import { drawUnetExamples } from './drawUnetExamples.ts';
import { WINDOW_SAMPLES } from './unetWindow.ts';

const ROOT = 'unet';
const PEAK_LEARNING_RATE = 5e-3;
/** In squared units of the noise: about the power of a fetal ECG that can just be seen. */
const FAINT_POWER = 0.1;
/** Keeps the root's gradient finite where nothing is taught. */
const EPSILON = 1e-4;

/** The data, loss and optimiser that the three U-Nets share. */
export function unetRecipe(architecture: string, steps: number, network: Recipe['forward']): Recipe {
  const forward = (scope: Scope, input: tf.Tensor): tf.Tensor => network(scope.child(ROOT), input);
  const losses = (scope: Scope, batch: Batch): Record<string, tf.Tensor> => ({
    prd: relativeErrorLoss(forward(scope, batch.input), batch),
  });
  const window = [WINDOW_SAMPLES, 1];
  return {
    architecture,
    example: { input: window, target: window, taught: window },
    batchSize: 24,
    steps,
    phases: [
      {
        name: 'supervised',
        share: 1,
        objectives: [{ trains: [ROOT], clipNorm: 1, losses }],
        learningRate: warmCosine(PEAK_LEARNING_RATE),
      },
    ],
    forward,
    validationLoss: relativeErrorLoss,
    drawExamples: drawUnetExamples,
  };
}

/** The mean over the windows of the paper's PRD, as a share. A window with a faint fetus or none cannot swamp it. */
function relativeErrorLoss(output: tf.Tensor, { target, taught }: Batch): tf.Tensor {
  const power = (x: tf.Tensor): tf.Tensor => tf.mean(tf.reshape(tf.square(tf.mul(x, taught)), [x.shape[0], -1]), 1);
  const share = tf.div(power(tf.sub(output, target)), tf.add(power(target), FAINT_POWER));
  return tf.mean(tf.sqrt(tf.add(share, EPSILON)));
}

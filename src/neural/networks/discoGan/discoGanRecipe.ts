import * as tf from '@tensorflow/tfjs-core';
import type { Settings } from '../../../core/extraction/method.ts';
import type { Scope } from '../../layers/scope.ts';
import type { Batch, Objective, Phase, Recipe } from '../../recipe.ts';
import { warmCosine } from '../../training/schedules.ts';
import { drawPairs, type Speciality } from '../denoising/drawPairs.ts';
import { logError } from '../denoising/logError.ts';
import { muscleModel } from '../denoising/noises.ts';
import { DISCO_GAN_FRAMING } from './discoGanFraming.ts';
import { discriminationLoss, foolingLoss, reconstructionLoss } from './discoGanLosses.ts';
import { discriminator } from './discriminator.ts';
import { generator, generatorWidths } from './generator.ts';

/** The paper's 0 dB, of the fetus over the artefact, is about 9 dB of both hearts over it. */
const SPECIALITY: Speciality = {
  colour: muscleModel,
  abdominalShare: 0.7,
  snrDb: [0, 18],
  shares: { noiseAlone: 0.04, clean: 0.05, ownNoise: 0.18, otherNoise: 0.31 },
};
const ERROR_FLOOR = 3e-4;
const PAPER_LEARNING_RATE = 1e-3;

export function discoGanRecipe(options: Settings): Recipe {
  const [width, adversarialShare] = [Number(options.width), Number(options.adversarialShare)];
  const toClean = (scope: Scope, x: tf.Tensor): tf.Tensor => generator(scope.child('toClean'), x, width);
  const toNoisy = (scope: Scope, x: tf.Tensor): tf.Tensor => generator(scope.child('toNoisy'), x, width);
  const isClean = (scope: Scope, x: tf.Tensor): tf.Tensor => discriminator(scope.child('isClean'), x, width);
  const isNoisy = (scope: Scope, x: tf.Tensor): tf.Tensor => discriminator(scope.child('isNoisy'), x, width);
  const paired = (scope: Scope, batch: Batch): tf.Tensor => logError(toClean(scope, batch.input), batch, ERROR_FLOOR);

  const generators: Objective = {
    trains: ['toClean', 'toNoisy'],
    clipNorm: 1,
    losses(scope, batch) {
      const { input: noisy, target: clean } = batch;
      const [cleaned, spoilt] = [toClean(scope, noisy), toNoisy(scope, clean)];
      const cycle = tf.add(
        reconstructionLoss(toNoisy(scope, cleaned), noisy),
        reconstructionLoss(toClean(scope, spoilt), clean),
      );
      const adversarial = tf.add(foolingLoss(isClean(scope, cleaned)), foolingLoss(isNoisy(scope, spoilt)));
      return {
        paired: tf.mul(logError(cleaned, batch, ERROR_FLOOR), Number(options.pairedWeight)),
        cycle: tf.mul(cycle, Number(options.cycleWeight)),
        adversarial: tf.mul(adversarial, Number(options.adversarialWeight)),
      };
    },
  };
  const discriminators: Objective = {
    trains: ['isClean', 'isNoisy'],
    losses: (scope, { input: noisy, target: clean }) => ({
      discriminators: tf.add(
        discriminationLoss(isClean(scope, clean), isClean(scope, toClean(scope, noisy))),
        discriminationLoss(isNoisy(scope, noisy), isNoisy(scope, toNoisy(scope, clean))),
      ),
    }),
  };
  const phases: Phase[] = [
    {
      name: 'paired',
      share: 1 - adversarialShare,
      learningRate: warmCosine(2.5e-3),
      objectives: [{ trains: ['toClean'], clipNorm: 1, losses: (scope, batch) => ({ paired: paired(scope, batch) }) }],
    },
    {
      name: 'adversarial',
      share: adversarialShare,
      // The less of the run it has, the less it may undo of what the first phase taught.
      learningRate: warmCosine(PAPER_LEARNING_RATE * adversarialShare),
      objectives: [generators, discriminators],
    },
  ];

  const window = [DISCO_GAN_FRAMING.length, 1];
  const [first, second, third] = generatorWidths(width);
  return {
    architecture:
      `Two U-Nets, noisy to clean and clean to noisy, with ReLU and three levels of max-pooling (${first}, ${second} and ` +
      `${third} filters), and two discriminators of five residual blocks. The first U-Net is the denoiser.`,
    example: { input: window, target: window, weight: window },
    batchSize: 8,
    steps: 21_000,
    phases: phases.filter(({ share }) => share > 0),
    forward: toClean,
    validationLoss: (output, batch) => logError(output, batch, ERROR_FLOOR),
    drawExamples: (material, random) => drawPairs(material, random, DISCO_GAN_FRAMING, SPECIALITY),
  };
}

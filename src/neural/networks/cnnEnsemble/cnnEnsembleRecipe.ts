import * as tf from '@tensorflow/tfjs-core';
import type { Settings } from '../../../core/extraction/method.ts';
import type { Scope } from '../../layers/scope.ts';
import type { Batch, Objective, Recipe } from '../../recipe.ts';
import { warmCosine } from '../../training/schedules.ts';
import { drawPairs, type Speciality } from '../denoising/drawPairs.ts';
import { logError, squaredErrors } from '../denoising/logError.ts';
import { white } from '../denoising/noises.ts';
import { joinBands, splitBands } from './bands.ts';
import { CNN_ENSEMBLE_FRAMING } from './cnnEnsembleFraming.ts';
import { type Member, memberGains, MEMBERS } from './members.ts';

/** The paper's 5 to 30 dB at 1 kHz are 8 to 33 dB in the half of the band that the network sees. */
const SPECIALITY: Speciality = {
  colour: white,
  abdominalShare: 0.45,
  snrDb: [1, 38],
  shares: { noiseAlone: 0.04, clean: 0.05, ownNoise: 0.13, otherNoise: 0.16 },
};
const ERROR_FLOOR = 3e-5;

export function cnnEnsembleRecipe(options: Settings): Recipe {
  const members = MEMBERS.filter(({ name }) => options.members === 'all' || options.members === name);
  const gainsOf = (scope: Scope, input: tf.Tensor, member: Member): tf.Tensor =>
    memberGains(scope.child(member.name), input, member, Number(options.dropout));
  const loss = (output: tf.Tensor, batch: Batch): tf.Tensor =>
    options.loss === 'log' ? logError(output, batch, ERROR_FLOOR) : tf.mean(squaredErrors(output, batch));
  const objectives = members.map((member): Objective => ({
    trains: [member.name],
    clipNorm: 1,
    losses: (scope, batch) => ({
      [member.name]: loss(joinBands(splitBands(batch.input), gainsOf(scope, batch.input, member)), batch),
    }),
  }));

  const window = [CNN_ENSEMBLE_FRAMING.length, 1];
  const described = members.map(
    ({ name, filters, secondFilters, units }) =>
      `${name} (${filters}${secondFilters ? ` and ${secondFilters}` : ''} filters, ${units} units)`,
  );
  return {
    architecture:
      'The mean of networks of convolution, ReLU, max-pooling and a fully connected layer, each of which gives gains ' +
      `for eight frequency bands of its input: ${described.join(', ')}.`,
    example: { input: window, target: window, weight: window },
    batchSize: 8,
    steps: 7000,
    phases: [{ name: 'members', share: 1, learningRate: warmCosine(1.5e-3), objectives }],
    forward(scope, input) {
      // An output is linear in its gains, so the mean of the gains gives the mean of the outputs.
      const gains = members.map((member) => gainsOf(scope, input, member));
      return joinBands(splitBands(input), tf.div(tf.addN(gains), gains.length));
    },
    validationLoss: loss,
    drawExamples: (material, random) => drawPairs(material, random, CNN_ENSEMBLE_FRAMING, SPECIALITY),
  };
}

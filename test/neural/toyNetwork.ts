import * as tf from '@tensorflow/tfjs-core';
import { dropout } from '../../src/neural/layers/activations.ts';
import { conv1d } from '../../src/neural/layers/convolutions.ts';
import { batchNorm } from '../../src/neural/layers/normalisations.ts';
import { warmCosine } from '../../src/neural/training/schedules.ts';

const LENGTH = 16;
const squaredError = (a, b) => tf.mean(tf.square(tf.sub(a, b)));

/** Learns the size of its input, then does so beside a critic. Small enough to take hundreds of steps in a test. */
export function toyRecipe({ width = 8, poison = 0 } = {}) {
  const forward = (root, input) => {
    const scope = root.child('generator');
    const hidden = tf.relu(
      batchNorm(scope.child('norm'), conv1d(scope.child('in'), input, { filters: width, size: 3 })),
    );
    return conv1d(scope.child('out'), dropout(scope, hidden, 0.02), { filters: 1, size: 1 });
  };
  const critic = (root, x) => conv1d(root.child('critic'), x, { filters: 1, size: 3 });
  const paired = (scope, { input, target }) => ({ paired: squaredError(forward(scope, input), target) });
  return {
    architecture: 'Two convolutions.',
    example: { input: [LENGTH, 1], target: [LENGTH, 1] },
    batchSize: 8,
    steps: 300,
    forward,
    validationLoss: (output, { target }) => squaredError(output, target),
    drawExamples(material, random) {
      const input = Float32Array.from({ length: LENGTH }, () => random.normal());
      return [
        { input, target: input.map((value) => (material === 'training' && poison ? Infinity : Math.abs(value))) },
      ];
    },
    phases: [
      {
        name: 'paired',
        share: 0.8,
        learningRate: warmCosine(0.03),
        objectives: [{ trains: ['generator'], losses: paired }],
      },
      {
        name: 'adversarial',
        share: 0.2,
        learningRate: () => 0.001,
        objectives: [
          {
            trains: ['generator'],
            clipNorm: 1,
            losses: (scope, batch) => ({
              ...paired(scope, batch),
              fooling: tf.mul(squaredError(critic(scope, forward(scope, batch.input)), 1), 0.01),
            }),
          },
          {
            trains: ['critic'],
            beta1: 0.5,
            losses: (scope, { input, target }) => ({
              critic: tf.add(
                squaredError(critic(scope, target), 1),
                squaredError(critic(scope, forward(scope, input)), 0),
              ),
            }),
          },
        ],
      },
    ],
  };
}

export const toyNetwork = {
  id: 'toy',
  paper: 'None',
  choices: [],
  options: {
    width: { type: 'number', default: 8, min: 1, max: 64 },
    poison: { type: 'boolean', default: false },
  },
  loadRecipe: async (options) => toyRecipe(options),
};

export function toyPlan(out, changes = {}) {
  const description = { sources: ['Noise'], target: 'Its size', credit: [], trainedOn: [], heldOut: [] };
  const data = { training: 'training', validation: 'validation', description };
  return { network: toyNetwork, data, out, seed: 1, device: 'cpu', threads: 1, command: 'toy', ...changes };
}

import * as tf from '@tensorflow/tfjs-core';
import { cleanChannels } from '../../src/core/extraction/cleanChannels.ts';
import { conv1d } from '../../src/neural/layers/convolutions.ts';

const WINDOW = 250;
const error = (output, { target }) => tf.mean(tf.square(tf.sub(output, target)));
const forward = (scope, input) => conv1d(scope.child('filter'), input, { filters: 1, size: 5 });

/** One filter of five taps that learns from scenes and extracts, as a network must, at next to no cost. */
export const toyExtractor = {
  id: 'toy',
  kind: 'extractor',
  description: 'A filter.',
  version: '1',
  paper: 'None',
  choices: [],
  keepsUnit: true,
  options: { rate: { type: 'number', description: 'Of learning', default: 0.01, min: 0, max: 1 } },
  loadRecipe: async ({ rate }) => ({
    architecture: 'One convolution.',
    example: { input: [WINDOW, 1], target: [WINDOW, 1] },
    batchSize: 4,
    steps: 40,
    forward,
    validationLoss: error,
    drawExamples(material, random) {
      const { abdominal, fetal } = material.scene(random, { seconds: 4, channels: 1 });
      const window = (samples, i) => Float32Array.from(samples.subarray(i * 20, i * 20 + WINDOW), (uv) => uv / 100);
      return Array.from({ length: 64 }, (_, i) => ({ input: window(abdominal[0], i), target: window(fetal[0], i) }));
    },
    phases: [
      {
        name: 'paired',
        share: 1,
        learningRate: () => rate,
        objectives: [
          { trains: ['filter'], losses: (scope, batch) => ({ error: error(forward(scope, batch.input), batch) }) },
        ],
      },
    ],
  }),
  async reconstruct({ abdominal, rate }, run) {
    const [{ samples, missing }] = cleanChannels(abdominal, rate);
    const windows = Array.from({ length: Math.ceil(samples.length / WINDOW) }, (_, i) =>
      Float32Array.from({ length: WINDOW }, (_, k) => samples[i * WINDOW + k] ?? 0),
    );
    const outputs = await run(windows);
    return { waveforms: [{ samples: samples.map((_, i) => outputs[Math.floor(i / WINDOW)][i % WINDOW]), missing }] };
  },
};

import type { DenoiserNetwork } from '../../network.ts';
import { denoiseChannel, type Denoising } from '../denoising/denoiseChannel.ts';

export const CNN_ENSEMBLE_FRAMING: Denoising = { rate: 500, length: 1024, overlap: 160, levelsBaseline: false };

export const cnnEnsemble: DenoiserNetwork = {
  id: 'cnn-ensemble',
  kind: 'denoiser',
  description: 'Removes broadband noise by the mean of three small networks, and leaves the baseline as it is',
  version: '1',
  paper:
    'Sharma, Ray, Bhusnur and Yadav: A Nonlinear Approach to FECG Signal Enhancement Using an Ensemble of ' +
    'Convolutional Neural Networks',
  choices: [],
  options: {
    members: {
      type: 'choice',
      default: 'all',
      choices: ['all', 'base', 'modified', 'deep'],
      description: "The paper's three networks, or one of them alone",
    },
    loss: {
      type: 'choice',
      default: 'log',
      choices: ['log', 'squared'],
      description: "The logarithm of each window's squared error, or the squared error itself, as in the paper",
    },
    dropout: {
      type: 'number',
      default: 0.3,
      min: 0,
      max: 0.9,
      description: "The share of the modified network's features that is dropped while training",
    },
  },
  loadRecipe: async (options) => (await import('./cnnEnsembleRecipe.ts')).cnnEnsembleRecipe(options),
  denoise: (samples, rate, run) => denoiseChannel(samples, rate, run, CNN_ENSEMBLE_FRAMING),
};

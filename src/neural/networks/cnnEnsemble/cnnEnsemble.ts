import type { DenoiserNetwork } from '../../network.ts';
import { denoiseChannel } from '../denoising/denoiseChannel.ts';
import { CNN_ENSEMBLE_FRAMING } from './cnnEnsembleFraming.ts';

export const cnnEnsemble: DenoiserNetwork = {
  id: 'cnn-ensemble',
  kind: 'denoiser',
  description: 'Removes broadband noise by the mean of three small networks, and leaves the baseline as it is',
  version: '1',
  paper:
    'Sharma, Ray, Bhusnur and Yadav: A Nonlinear Approach to FECG Signal Enhancement Using an Ensemble of ' +
    'Convolutional Neural Networks',
  choices: [
    'A softmax cannot give a waveform. Each member gives gains from 0 to 1 for eight fixed frequency bands of its input, new every 4 ms. That learnt far faster than a waveform did, and it can only pass on what was measured.',
    "The paper's 1000 samples do not fill its 32 x 32 input, whose columns mean nothing in a signal. A window is a row of 1024 samples, and a first kernel of 3 x 3 or 5 x 5 is one of 9 or 25 taps, pooled by 4. The second convolution has 3 taps and is pooled by 2.",
    "Over a whole window, the fully connected layers would hold millions of weights. Each slides along the window, and sees 0.1 to 0.2 s and the window's mean features.",
    'The pooled features are put on a logarithmic scale, so that one model serves all levels of noise.',
    'It works at 500 Hz, not 1 kHz, which halves the cost and doubles what a window holds.',
    'Each member has its own loss and its own Adam, with a warm-up and a cosine decay. The loss is the logarithm of the squared error, in which a fetal QRS counts double: the plain error would attend to heavy noise alone.',
    "The paper adds white noise to NIFEADB. This learns from simulated and real fetal, scalp and abdominal beats in white noise, and also in nstdb's noise, in each recording's own, in none, and from noise without a signal.",
    'The baseline under 0.5 Hz passes unchanged, since the paper counts it as signal. Mains hum is notched before the network.',
    'Some noise is put back, an eighth in the band of a QRS and up to a third where there was nothing else: on a silent line, what got through would pass for beats.',
  ],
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

import type { DenoiserNetwork } from '../../network.ts';
import { denoiseChannel, type Denoising } from '../denoising/denoiseChannel.ts';

export const DISCO_GAN_FRAMING: Denoising = { rate: 250, length: 1024, overlap: 256, levelsBaseline: true };

export const discoGan: DenoiserNetwork = {
  id: 'discogan',
  kind: 'denoiser',
  description: 'Removes movement artefact, muscle noise and baseline wander, and keeps both hearts (DiscoGAN)',
  version: '1',
  paper:
    'Shokouhmand and Tavassolian: Fetal Movement Cancellation in Abdominal Electrocardiogram Recordings Using ' +
    'Signal-to-Signal Translation',
  choices: [],
  options: {
    width: {
      type: 'number',
      default: 32,
      min: 4,
      max: 256,
      whole: true,
      description: "The filters of a generator's first level. Its deeper ones and the discriminators grow with it",
    },
    adversarialShare: {
      type: 'number',
      default: 0.02,
      min: 0,
      max: 1,
      description: 'The share of the steps, at the end, that train both generators and both discriminators. Paper: 1',
    },
    pairedWeight: {
      type: 'number',
      default: 1,
      min: 0,
      max: 100,
      description: 'In those steps, the weight of the error against the clean window. Paper: 0',
    },
    cycleWeight: {
      type: 'number',
      default: 0.35,
      min: 0,
      max: 100,
      description: "The weight of the two reconstruction losses: the paper's λ",
    },
    adversarialWeight: {
      type: 'number',
      default: 0.65,
      min: 0,
      max: 100,
      description: "The weight of the two adversarial losses: the paper's 1 - λ",
    },
  },
  loadRecipe: async (options) => (await import('./discoGanRecipe.ts')).discoGanRecipe(options),
  denoise: (samples, rate, run) => denoiseChannel(samples, rate, run, DISCO_GAN_FRAMING),
};

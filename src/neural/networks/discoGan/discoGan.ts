import type { DenoiserNetwork } from '../../network.ts';
import { denoiseChannel } from '../denoising/denoiseChannel.ts';
import { DISCO_GAN_FRAMING } from './discoGanFraming.ts';

export const discoGan: DenoiserNetwork = {
  id: 'discogan',
  kind: 'denoiser',
  description: 'Removes movement artefact, muscle noise and baseline wander, and keeps both hearts (DiscoGAN)',
  version: '1',
  paper:
    'Shokouhmand and Tavassolian: Fetal Movement Cancellation in Abdominal Electrocardiogram Recordings Using ' +
    'Signal-to-Signal Translation',
  choices: [
    'FECGSYNDB has no artefact of fetal movement as such. In that case the fetal heart moves, in the clean signal too, and the noise records hold a model of muscle artefact. Noise of that spectrum is what is added here, to simulated and real beats.',
    "So that it can be run on any channel, it also learns from fetal ECGs alone, scalp ECGs, nstdb's noise, white noise, each recording's own noise, clean signals and noise without a signal.",
    "The paper calls its training supervised, but none of its losses compares an output with that window's clean signal. Such a loss is added: the logarithm of the squared error, in which a fetal QRS counts double.",
    "A step of the whole objective costs several of the denoiser alone. So the paired loss does nearly all the teaching, and the paper's reconstruction and adversarial losses join it for the last 1.5 % of the steps.",
    'The text gives no filter counts or kernel sizes. These are sized for ten minutes of one core.',
    "The U-Net takes samples in pairs, adds its skip connections, has dilated convolutions and the window's mean at the bottom, and adds its output to its input.",
    'Windows have 1024 samples at 250 Hz, not 1000, so that they halve evenly, and they overlap by a quarter.',
    "The clean window is scaled as the noisy one is, not on its own, so that the output keeps the recording's unit.",
    'Baseline wander under 0.5 Hz and mains hum are taken off by filters before the network.',
    'Adam has a warm-up and a cosine decay from 0.0025, in place of 0.001 with cuts on a plateau.',
    'Some noise is put back, a fifth in the band of a QRS and up to a third where there was nothing else: on a silent line, what got through would pass for beats.',
  ],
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
      default: 0.015,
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

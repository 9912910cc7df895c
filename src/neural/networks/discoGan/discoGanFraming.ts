import type { Denoising } from '../denoising/denoiseChannel.ts';

export const DISCO_GAN_FRAMING: Denoising = {
  rate: 250,
  length: 1024,
  overlap: 256,
  levelsBaseline: true,
  leastMasking: 0.2,
};

import type { Denoising } from '../denoising/denoiseChannel.ts';

export const CNN_ENSEMBLE_FRAMING: Denoising = {
  rate: 500,
  length: 1024,
  overlap: 160,
  levelsBaseline: false,
  leastMasking: 0.12,
};

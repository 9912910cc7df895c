import type { ExtractorNetwork } from '../../network.ts';
import { BASELINE_CHOICE, SHARED_CHOICES, UNET_FAMILY } from './unetFamily.ts';
import { REAL_UNET_OPTIONS, type RealUnetOptions } from './unetOptions.ts';

export const unet: ExtractorNetwork = {
  ...UNET_FAMILY,
  id: 'unet',
  description: "A real-valued U-Net on the magnitude of one channel's spectrogram: a baseline for complex-unet.",
  choices: [BASELINE_CHOICE, ...SHARED_CHOICES],
  options: REAL_UNET_OPTIONS,
  async loadRecipe(options) {
    const { realUnetRecipe } = await import('./realUnetRecipe.ts');
    return realUnetRecipe(options as RealUnetOptions, { attends: false });
  },
};

import type { ExtractorNetwork } from '../../network.ts';
import { BASELINE_CHOICE, SHARED_CHOICES, UNET_FAMILY } from './unetFamily.ts';
import { REAL_UNET_OPTIONS, type RealUnetOptions } from './unetOptions.ts';

export const attentionUnet: ExtractorNetwork = {
  ...UNET_FAMILY,
  id: 'attention-unet',
  description: 'The real-valued U-Net with attention gates on its skip connections: a baseline for complex-unet.',
  choices: [
    BASELINE_CHOICE,
    'Each skip connection passes an additive attention gate, steered by the level below.',
    ...SHARED_CHOICES,
  ],
  options: REAL_UNET_OPTIONS,
  async loadRecipe(options) {
    const { realUnetRecipe } = await import('./realUnetRecipe.ts');
    return realUnetRecipe(options as RealUnetOptions, { attends: true });
  },
};

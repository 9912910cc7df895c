import type { ExtractorNetwork } from '../../network.ts';
import { SHARED_CHOICES, UNET_FAMILY } from './unetFamily.ts';
import { COMPLEX_UNET_OPTIONS, type ComplexUnetOptions } from './unetOptions.ts';

export const complexUnet: ExtractorNetwork = {
  ...UNET_FAMILY,
  id: 'complex-unet',
  description: "A complex-valued U-Net on one channel's spectrogram, made for dry electrodes.",
  choices: [
    ...SHARED_CHOICES,
    "Convolutions follow the paper's equation 1, a kernel for each part, so the parts meet only in the activations. " +
      'Each part is normalised and pooled alone.',
    "The complex ReLU keeps its imaginary part imaginary: the paper's equation 3 leaves out the i. A softmax keeps " +
      "each layer's mix of activations convex.",
    'The diagonal layers learn an angle for each frequency. The paper has one for each frame too, but a beat can lie ' +
      'anywhere in a window.',
  ],
  options: COMPLEX_UNET_OPTIONS,
  async loadRecipe(options) {
    const { complexUnetRecipe } = await import('./complexUnetRecipe.ts');
    return complexUnetRecipe(options as ComplexUnetOptions);
  },
};

import type { SettingSpec } from '../../../core/extraction/method.ts';

const KERNELS = ['full-band', 'square'] as const;
const CONVOLUTIONS = ['split', 'product'] as const;
const ACTIVATIONS = ['mix', 'crelu', 'gk', 'group-sort'] as const;
const DIAGONALS = ['frequency', 'time-frequency', 'none'] as const;
const SPECTROGRAMS = ['magnitude', 'parts'] as const;

export type Convolution = (typeof CONVOLUTIONS)[number];
export type Activation = (typeof ACTIVATIONS)[number];

export type UnetOptions = {
  readonly width: number;
  readonly levels: number;
  readonly hop: string;
  readonly kernels: (typeof KERNELS)[number];
};

export type ComplexUnetOptions = UnetOptions & {
  readonly convolution: Convolution;
  readonly activation: Activation;
  readonly diagonal: (typeof DIAGONALS)[number];
};

export type RealUnetOptions = UnetOptions & { readonly spectrogram: (typeof SPECTROGRAMS)[number] };

/** The first is the default. */
function choice(choices: readonly string[], description: string): SettingSpec {
  return { type: 'choice', default: choices[0], choices, description };
}

function unetOptions(width: number): Record<keyof UnetOptions, SettingSpec> {
  return {
    width: {
      type: 'number',
      default: width,
      min: 2,
      max: 256,
      whole: true,
      description: 'Feature maps at the top level. Each level adds half as many again.',
    },
    levels: { type: 'number', default: 5, min: 2, max: 6, whole: true, description: 'Levels, with the bottleneck.' },
    hop: choice(['8', '4', '16', '32'], "Samples at 250 Hz between the spectrogram's frames, each twice as long."),
    kernels: choice(KERNELS, 'Whether a kernel spans three frames and every frequency, or 3 × 3 as in the paper.'),
  };
}

export const COMPLEX_UNET_OPTIONS: Record<keyof ComplexUnetOptions, SettingSpec> = {
  ...unetOptions(32),
  convolution: choice(CONVOLUTIONS, "A kernel for each part, as in the paper's equation, or the complex product."),
  activation: choice(ACTIVATIONS, 'The learnt mix of the three complex activations, or one of them alone.'),
  diagonal: choice(DIAGONALS, 'What the first and last layers learn a phase shift for.'),
};

export const REAL_UNET_OPTIONS: Record<keyof RealUnetOptions, SettingSpec> = {
  ...unetOptions(48),
  spectrogram: choice(SPECTROGRAMS, 'Whether it works on the magnitude alone, or on the real and imaginary parts too.'),
};

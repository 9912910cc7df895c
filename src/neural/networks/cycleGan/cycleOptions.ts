import type { SettingSpec } from '../../../core/extraction/method.ts';

/** The options that both CycleGANs have. */
export type CycleOptions = {
  readonly sharedChannels: boolean;
  readonly discriminator: 'patch' | 'plain';
  readonly discriminatorLayers: number;
  readonly discriminatorWidth: number;
  readonly adversarialWeight: number;
  readonly cycleWeight: number;
  readonly spectralWeight: number;
  readonly temporalWeight: number;
  readonly powerWeight: number;
  readonly errorWeight: number;
  readonly adversarialShare: number;
  readonly adversarialRate: number;
};

export function wholeOption(usual: number, min: number, max: number, description: string): SettingSpec {
  return { type: 'number', default: usual, min, max, whole: true, description };
}

function weightOption(usual: number, loss: string): SettingSpec {
  return { type: 'number', default: usual, min: 0, max: 100, description: `The weight of ${loss}.` };
}

const COMMON_OPTIONS = {
  sharedChannels: {
    type: 'boolean',
    default: true,
    description: "Whether the first two convolutions treat each channel alike. The paper's do not.",
  },
  discriminator: {
    type: 'choice',
    default: 'patch',
    choices: ['patch', 'plain'],
    description: 'Whether a discriminator judges each short stretch, or the whole window.',
  },
  discriminatorLayers: wholeOption(4, 1, 6, "A discriminator's convolutions of stride 2."),
  discriminatorWidth: wholeOption(8, 2, 64, "The filters of a discriminator's first layer. Each layer doubles them."),
  adversarialWeight: weightOption(1, "the discriminators' verdicts"),
  cycleWeight: weightOption(1, 'the cycle-consistency loss'),
  spectralWeight: weightOption(2, 'the spectral loss'),
  temporalWeight: weightOption(4, 'the temporal loss, 1 less the correlation with the target'),
  powerWeight: weightOption(1, 'the power loss'),
  errorWeight: weightOption(8, 'the squared error against the scalp ECG, which the paper does not have'),
  adversarialShare: {
    type: 'number',
    default: 0.03,
    min: 0,
    max: 1,
    description: "The share of the steps, at the end, that train all four networks together. The paper's is 1.",
  },
} satisfies Record<string, SettingSpec>;

/** `paperRate` is the paper's learning rate. */
export function cycleOptions(paperRate: number): Record<keyof CycleOptions, SettingSpec> {
  const description = "Adam's learning rate while all four networks train together.";
  return {
    ...COMMON_OPTIONS,
    adversarialRate: { type: 'number', default: paperRate, min: 1e-7, max: 0.01, description },
  };
}

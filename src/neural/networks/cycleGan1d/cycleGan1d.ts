import type { ExtractorNetwork } from '../../network.ts';
import { CYCLE_CHOICES } from '../cycleGan/cycleChoices.ts';
import { cycleOptions, wholeOption } from '../cycleGan/cycleOptions.ts';
import { reconstructScalp } from '../cycleGan/reconstructScalp.ts';
import { CYCLE_GAN_1D_FILTERS } from './cycleGan1dFilters.ts';
import type { CycleGan1dOptions } from './cycleGan1dRecipe.ts';

export const cycleGan1d: ExtractorNetwork = {
  id: 'cyclegan-1d',
  kind: 'extractor',
  description: 'A CycleGAN whose ResNet generator draws the scalp ECG from four abdominal channels.',
  version: '1',
  paper:
    'Basak, Sakib, Chowdhury and others: A novel deep learning technique for morphology preserved fetal ECG ' +
    'extraction from mother ECG using 1D-CycleGAN. Expert Systems With Applications 235, 121196 (2024)',
  choices: [
    ...CYCLE_CHOICES,
    "Segments are not scaled to their range, which the mother's peaks would set. A high-pass at 3 Hz levels them in " +
      "place of the paper's baseline fixing and its polynomial of degree 36, and 60 Hz is notched beside 50 Hz.",
    'The residual blocks have 48 filters in place of 64 and work at a sixteenth of the rate, to train on one core. ' +
      'Their first convolutions are dilated by 1, 2, 4 and 8 in turn. The way up has two layers in place of three.',
    'Padding is with zeros, since a reflected beat would break the rhythm. Dropout is off, as no window is seen twice. ' +
      'The "dense layers" with an activation are read as that activation alone.',
    "The adversarial loss is the squared one of the paper's algorithm, which its text calls L1. The discriminators have " +
      'an eighth of the usual 64 filters. The Self-ONN variants, which did worse in the paper, are not offered.',
  ],
  options: {
    generator: {
      type: 'choice',
      default: 'resnet-13',
      choices: ['resnet-13', 'resnet-9', 'unet'],
      description: "The generator's middle: 13 or 9 residual blocks, or a UNet.",
    },
    width: wholeOption(48, 2, 128, "The filters of the generator's middle. The paper's are 64."),
    dropout: {
      type: 'number',
      default: 0,
      min: 0,
      max: 0.5,
      description: 'The share of the filters that each residual block drops while it trains.',
    },
    ...cycleOptions(1e-5),
  },
  keepsUnit: false,
  loadRecipe: async (options) => (await import('./cycleGan1dRecipe.ts')).cycleGan1dRecipe(options as CycleGan1dOptions),
  reconstruct: (measured, run) => reconstructScalp(measured, CYCLE_GAN_1D_FILTERS, run),
};

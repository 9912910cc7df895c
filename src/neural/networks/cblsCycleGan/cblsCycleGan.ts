import type { ExtractorNetwork } from '../../network.ts';
import { CYCLE_CHOICES } from '../cycleGan/cycleChoices.ts';
import { cycleOptions, wholeOption } from '../cycleGan/cycleOptions.ts';
import { reconstructScalp } from '../cycleGan/reconstructScalp.ts';
import { CBLS_FILTERS } from './cblsFilters.ts';
import type { CblsOptions } from './cblsRecipe.ts';

export const cblsCycleGan: ExtractorNetwork = {
  id: 'cbls-cyclegan',
  kind: 'extractor',
  description: 'A CycleGAN whose CNN and BiLSTM generator draws the scalp ECG from four abdominal channels.',
  version: '1',
  paper:
    'Yang, Chen and Wu: Enhancing Fetal Electrocardiogram Signal Extraction Accuracy through a CycleGAN Utilizing ' +
    'Combined CNN–BiLSTM Architecture. Sensors 24, 2948 (2024)',
  choices: [
    ...CYCLE_CHOICES,
    "The whitening stops at the principal components: the paper's last rotation mixes the mother into every channel.",
    'The branches have a quarter of the filters, and the discriminators an eighth, to train on one core. The text gives ' +
      'no kernel sizes: the branches have 5 taps, dilated by 1, 2 and 4, and pool once, to 128 steps for the BiLSTM.',
    'The BiLSTM has 48 units each way, where the paper names three output nodes. The output layer is applied at each ' +
      "step, and also sees the features from before the BiLSTM and the pooling, which hold a beat's exact time.",
    'The paper calls its training unsupervised, but its identity loss compares pairs, as here. Its power term is taken ' +
      "against the target, as its text says, and not against the input, as its formula does. The cycle loss's weight is 1.",
    'A discriminator takes four samples as one step, and gives 32 verdicts along the window in place of 4 × 4.',
  ],
  options: {
    generator: {
      type: 'choice',
      default: 'cnn-bilstm',
      choices: ['cnn-bilstm', 'cnn', 'bilstm'],
      description: "The generator's middle: the convolutional branches, the BiLSTM, or one after the other.",
    },
    cnnLayers: wholeOption(3, 1, 5, 'The convolutional blocks of each branch.'),
    width: wholeOption(16, 2, 64, "The filters of a branch's first block. The paper's are 64."),
    ...cycleOptions(1e-4),
  },
  keepsUnit: false,
  loadRecipe: async (options) => (await import('./cblsRecipe.ts')).cblsRecipe(options as CblsOptions),
  reconstruct: (measured, run) => reconstructScalp(measured, CBLS_FILTERS, run),
};

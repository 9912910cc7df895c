import { BEAT_NETWORK_ID } from '../../../core/extraction/networkOf.ts';
import type { BeatNetwork } from '../../network.ts';

export const beatNet: BeatNetwork = {
  id: BEAT_NETWORK_ID,
  kind: 'beats',
  description: 'The network inside tracker: how likely a fetal beat is at each moment of each channel.',
  version: '1',
  paper: "None: it is Pinard's own",
  choices: [
    'It sees one channel at a time, so any number of them can be pooled, and 0.3 s to each side, so that it judges ' +
      'by shape and leaves the rhythm to the tracker.',
    'Its inputs are the cleaned signal, the residual after the mother is cancelled, that residual whitened, and ' +
      'which samples were measured, at 250 Hz and in units of the noise.',
    'It learns by cross-entropy whether an R peak lies within 14 ms. Faint beats are taught like clear ones, so its ' +
      'chances are low all along a channel on which it sees no fetus.',
    'Some scenes are clipped, and in some the mother is cancelled badly or not at all, as happens in use.',
  ],
  target: 'The times of the fetal R peaks: the simulated truth, and the known beats of each recording.',
  options: {},
  loadRecipe: async () => (await import('./beatNetRecipe.ts')).beatNetRecipe,
};

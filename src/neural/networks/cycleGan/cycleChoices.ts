/** For the card: where both CycleGANs depart from their papers in the same way. */
export const CYCLE_CHOICES = [
  'A window is 2048 samples at 500 Hz, so that the beats around a weak one are in view. Windows overlap by half.',
  'The first two convolutions are shared by the channels, and keep only the logarithm of the energy that they find. ' +
    'A learnt softmax then weighs the channels. So their order and signs do not matter, as they must not where ' +
    'electrodes are placed otherwise than in adfecgdb.',
  'The generator runs on the filtered channels and on their principal components, and the two waveforms are blended. ' +
    'Each input is scaled by its noise between the beats.',
  'The target is the filtered scalp ECG with its R peak at 5, or a stand-in on the reference beats. The waveform has ' +
    'that scale and no unit.',
  'A squared error against the target is added to the paired losses, so that an unsure beat is drawn small. The ' +
    "spectral loss's divisor is kept above 0.5, since it can be 0.",
  'To train on one core, the exported generator first learns from the paired losses alone, at a learning rate of up ' +
    "to 0.008. The other three networks then catch up, and the last 3 % of the steps use the paper's whole objective " +
    'and learning rate, with a cosine decay. adversarialShare=1 uses those throughout.',
  'Simulated subjects and set A take the place of the Silesia recordings, and the split is by subject.',
];

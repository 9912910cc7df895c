import type { Block, BlockResult } from '../blocks/block.ts';
import { blockMethod } from '../blocks/blockMethod.ts';
import { cleanChannels } from '../cleanChannels.ts';
import { atBlockRate, fetalWaveform } from '../fetalWaveform.ts';
import { separateHearts, timesOf } from './separateHearts.ts';

/** Less signal than this holds too few beats to tell a heart from noise. */
const SHORTEST_S = 2;

export const tracker = blockMethod(
  {
    id: 'tracker',
    kind: 'extractor',
    description:
      'Cancels the maternal ECG, then tracks the fetal beats with a matched filter learnt from the recording.',
    version: '1',
    settings: {},
  },
  analyseBlock,
);

function analyseBlock({ abdominal, rate, wantsWaveform }: Block): BlockResult {
  const length = abdominal[0].length;
  const channels = length >= SHORTEST_S * rate ? cleanChannels(abdominal, rate) : [];
  if (channels.length === 0)
    return { fetal: [], maternal: [], waveform: wantsWaveform ? atBlockRate(undefined, rate, length) : undefined };
  const { fetal, maternal, residuals } = separateHearts(channels);
  const waveform = wantsWaveform ? atBlockRate(fetalWaveform(residuals, timesOf(fetal)), rate, length) : undefined;
  return { fetal, maternal, waveform };
}

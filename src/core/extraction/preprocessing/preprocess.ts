import { bridgeAndResample, type CleanChannel, cleanChannels } from '../cleanChannels.ts';
import type { SettingSpec } from '../method.ts';
import { cblsChain } from './cblsChain.ts';
import { cycleGan1dChain } from './cycleGan1dChain.ts';

const PAPER_CHAINS = { 'cbls-cyclegan': cblsChain, 'cyclegan-1d': cycleGan1dChain };

export type Preprocessing = 'standard' | keyof typeof PAPER_CHAINS;
export const PREPROCESSING_IDS = ['standard', ...Object.keys(PAPER_CHAINS)];

export const PREPROCESSING_SETTING: SettingSpec = {
  type: 'choice',
  default: 'standard',
  choices: PREPROCESSING_IDS,
  description: "The filters that come first: Pinard's own, or the chain of one of the two CycleGAN papers.",
};

/** The live channels at `WORK_RATE`, through a named chain. Every chain leaves out the same dead channels. */
export function preprocess(chain: Preprocessing, channels: readonly Float64Array[], rate: number): CleanChannel[] {
  if (chain === 'standard') return cleanChannels(channels, rate);
  const live = channels.flatMap((channel) => bridgeAndResample(channel, rate) ?? []);
  if (live.length === 0) return [];
  const filtered = PAPER_CHAINS[chain](live.map(({ samples }) => samples));
  return live.map(({ missing }, c) => ({ samples: filtered[c], missing }));
}

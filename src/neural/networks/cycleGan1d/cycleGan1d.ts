import type { ExtractorNetwork } from '../../network.ts';

export const cycleGan1d = { id: 'cyclegan-1d' } as ExtractorNetwork;

import type { DenoiserNetwork } from '../../network.ts';

export const discoGan = { id: 'discogan' } as DenoiserNetwork;

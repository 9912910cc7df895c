import type { DenoiserNetwork } from '../../network.ts';

export const cnnEnsemble = { id: 'cnn-ensemble' } as DenoiserNetwork;

import type { ExtractorNetwork } from '../../network.ts';

export const unet = { id: 'unet' } as ExtractorNetwork;

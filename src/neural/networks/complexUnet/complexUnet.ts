import type { ExtractorNetwork } from '../../network.ts';

export const complexUnet = { id: 'complex-unet' } as ExtractorNetwork;

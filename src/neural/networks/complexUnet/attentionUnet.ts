import type { ExtractorNetwork } from '../../network.ts';

export const attentionUnet = { id: 'attention-unet' } as ExtractorNetwork;

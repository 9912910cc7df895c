import type { ExtractorNetwork } from '../../network.ts';

export const cblsCycleGan = { id: 'cbls-cyclegan' } as ExtractorNetwork;

import type { Method } from '../method.ts';

export const tracker: Method = {
  id: 'tracker',
  kind: 'extractor',
  description: 'Cancels the maternal ECG, then tracks the fetal beats with a matched filter learnt from the recording.',
  version: '1',
  settings: {},
  extract: () => Promise.reject(new Error('The tracker is not built yet.')),
};

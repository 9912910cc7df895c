import type { Rhythm } from '../tracking/lattice.ts';
const T = (globalThis as any).T ?? {};

/** From 50 to 285 bpm. */
export const FETAL_RHYTHM: Rhythm = {
  shortestS: 0.21,
  longestS: 1.2,
  spread: T.spread ?? 0.018,
  jumpChance: T.jump ?? 0.01,
  restartCost: T.restart ?? 12,
  usualS: 0.43,
};
export const SEARCH_RHYTHM: Rhythm = {
  ...FETAL_RHYTHM,
  longestS: 1.1,
  spread: T.sspread ?? 0.02,
  jumpChance: T.sjump ?? 0.005,
  restartCost: 8,
};

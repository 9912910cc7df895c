import type { Rhythm } from '../tracking/lattice.ts';

/** From 50 to 285 bpm. */
export const FETAL_RHYTHM: Rhythm = {
  shortestS: 0.21,
  longestS: 1.2,
  usualS: 0.43,
  spread: 0.02,
  jumpChance: 0.01,
  restartCost: 18,
};

/** While the beat's shape is still rough, a train is held to a steadier rhythm, and may skip a bad stretch sooner. */
export const SEARCH_RHYTHM: Rhythm = { ...FETAL_RHYTHM, longestS: 1.1, jumpChance: 0.005, restartCost: 8 };

/** A beat is reported from this chance up: a little under a half, as a missed beat costs an annotator more than a false one. */
export const LEAST_CONFIDENCE = 0.4;

/** About what all paths together score above the best one, in nats a second: see `bestTrain`. */
export const SEARCH_BONUS_PER_S = 3;

import type { Rhythm } from '../tracking/lattice.ts';
import { peakNear } from './peakNear.ts';

/** A beat with this much evidence, in nats, owes nothing to the rhythm. */
const PLAIN = 5;
/** An interval that differs from the last by this much, in logarithm, is a jump. */
const JUMP = 0.2;
/** One ectopic beat makes three jumps, and so does one misplaced mark. Only more than that tells of the heart. */
const EXCUSED_JUMPS = 3;
const MOST_JUMP_CHANCE = 0.5;

/** `usual`, or if the plain beats of a train jump more often than that expects, a rhythm that jumps as often as they. */
export function shownRhythm(usual: Rhythm, timesS: readonly number[], evidence: Float64Array): Rhythm {
  const isPlain = timesS.map((timeS) => peakNear(evidence, timeS) > PLAIN);
  const jumps = timesS.filter(
    (timeS, k) =>
      isPlain[k - 1] &&
      isPlain[k] &&
      isPlain[k + 1] &&
      timesS[k + 1] - timesS[k - 1] < 2 * usual.longestS &&
      Math.abs(Math.log((timesS[k + 1] - timeS) / (timeS - timesS[k - 1]))) > JUMP,
  );
  const jumpChance = Math.min(MOST_JUMP_CHANCE, (jumps.length - EXCUSED_JUMPS) / timesS.length);
  return jumpChance > usual.jumpChance ? { ...usual, jumpChance } : usual;
}

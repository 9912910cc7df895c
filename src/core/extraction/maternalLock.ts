import { firstAtOrAfter } from '../beats/beats.ts';

/** A train with more lock than this is taken for the mother's. */
export const LOCKED = 0.6;
/** A maternal cycle starts this long before her R peak. */
export const P_WAVE_S = 0.24;
const SAME_DELAY_S = 0.06;

/**
 * How far a train keeps step with the mother, from 0 to 1: the share of her cycles that hold one of its beats at the
 * same delay, beyond what chance gives. What is left of her P, QRS or T wave makes such a train; a fetus does not.
 */
export function maternalLock(
  beatsS: ArrayLike<number>,
  maternalS: ArrayLike<number>,
  sameDelayS = SAME_DELAY_S,
): number {
  const delaysS: number[] = [];
  const cycles = new Set<number>();
  let cyclesS = 0;
  for (let k = 0; k < beatsS.length; k++) {
    const cycle = firstAtOrAfter(maternalS, beatsS[k] + P_WAVE_S) - 1;
    if (cycle < 0 || cycle + 1 >= maternalS.length) continue;
    delaysS.push(beatsS[k] - maternalS[cycle]);
    if (!cycles.has(cycle)) cyclesS += maternalS[cycle + 1] - maternalS[cycle];
    cycles.add(cycle);
  }
  if (cycles.size < 3) return 0;
  const sortedS = Float64Array.from(delaysS).sort();
  let most = 0;
  for (let from = 0, to = 0; from < sortedS.length; from++) {
    while (to < sortedS.length && sortedS[to] < sortedS[from] + sameDelayS) to++;
    most = Math.max(most, to - from);
  }
  const byChance = (sameDelayS * delaysS.length) / cyclesS;
  return Math.max(0, (most / cycles.size - byChance) / (1 - byChance));
}

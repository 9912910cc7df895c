import { MATCH_TOLERANCE_S } from '../../scoring/matchBeats.ts';
import { median } from '../../signal/statistics.ts';
import type { Lattice } from './lattice.ts';

export interface TimedBeat {
  readonly timeS: number;
  readonly confidence: number;
}

/**
 * The beats that are likelier than `leastConfidence`. A beat's confidence is the chance that a true beat lies within
 * the matching tolerance of it.
 */
export function likelyBeats({ timesS, rhythm }: Lattice, chances: Float64Array, leastConfidence: number): TimedBeat[] {
  const beats: (TimedBeat & { merit: number })[] = [];
  for (let j = 0; j < timesS.length; j++) {
    if (chances[j] < 0.02) continue;
    let confidence = chances[j];
    for (let i = j - 1; timesS[j] - timesS[i] < MATCH_TOLERANCE_S; i--) confidence += chances[i];
    for (let i = j + 1; timesS[i] - timesS[j] < MATCH_TOLERANCE_S; i++) confidence += chances[i];
    if (confidence < leastConfidence) continue;
    const beat = { timeS: timesS[j], confidence: Math.min(1, confidence), merit: confidence + 0.3 * chances[j] };
    const last = beats.at(-1);
    if (!last || beat.timeS - last.timeS >= rhythm.shortestS) beats.push(beat);
    else if (beat.merit > last.merit) beats[beats.length - 1] = beat;
  }
  return beats.map(({ timeS, confidence }) => ({ timeS, confidence }));
}

export function timesOf(beats: readonly TimedBeat[]): number[] {
  return beats.map(({ timeS }) => timeS);
}

export function medianBpm(timesS: readonly number[]): number {
  return 60 / median(timesS.slice(1).map((timeS, k) => timeS - timesS[k]));
}

import type { BeatChange } from '../beats/beatChange.ts';
import { REFRACTORY_S } from './anchorEvidence.ts';

export interface ChangeCounts {
  readonly added: number;
  readonly dropped: number;
  readonly moved: number;
}

/** A beat that is taken away and one that is put in near it count as one move. Both lists must be in order. */
export function countChange({ remove, put }: BeatChange, rate: number): ChangeCounts {
  let moved = 0;
  for (let r = 0, p = 0; r < remove.length && p < put.length;) {
    const apart = put[p].sample - remove[r];
    if (Math.abs(apart) <= REFRACTORY_S * rate) [moved, r, p] = [moved + 1, r + 1, p + 1];
    else if (apart > 0) r++;
    else p++;
  }
  return { added: put.length - moved, dropped: remove.length - moved, moved };
}

/** Such as "add 2 beats, move 1". */
export function describeChange(change: BeatChange, rate: number): string {
  const { added, dropped, moved } = countChange(change, rate);
  return Object.entries({ add: added, drop: dropped, move: moved })
    .filter(([, count]) => count > 0)
    .map(([verb, count], i) => `${verb} ${count.toLocaleString('en')}${i > 0 ? '' : count === 1 ? ' beat' : ' beats'}`)
    .join(', ');
}

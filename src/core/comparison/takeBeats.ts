import type { BeatChange } from '../beats/beatChange.ts';
import { beatAt, type Beats, Flag } from '../beats/beats.ts';
import { indicesBetween } from '../beats/beatsBetween.ts';
import { matchBeats } from '../scoring/matchBeats.ts';

/**
 * The change that gives `own` the beats of `source` within a stretch. Two marks of one heartbeat go together even if
 * an edge lies between them, so that none is doubled or lost there. A beat that comes in is unreviewed, since another's
 * verdict is not one's own; one that is already in place keeps its flag.
 */
export function takeBeats(own: Beats, source: Beats, startS: number, endS: number): BeatChange {
  const [isOwnInside, isSourceInside] = [own, source].map((beats) => {
    const [first, end] = indicesBetween(beats, startS, endS);
    return (index: number): boolean => index >= first && index < end;
  });
  const { pairs, missed, extra } = matchBeats(own, source);
  const moved = pairs.filter(([o, s]) => (isOwnInside(o) || isSourceInside(s)) && own.samples[o] !== source.samples[s]);
  return {
    remove: [...missed.filter(isOwnInside), ...moved.map(([o]) => o)].map((index) => own.samples[index]),
    put: [...extra.filter(isSourceInside), ...moved.map(([, s]) => s)].map((index) => ({
      ...beatAt(source, index),
      flag: Flag.Unreviewed,
    })),
  };
}

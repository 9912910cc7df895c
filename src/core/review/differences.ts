import type { BeatChange } from '../beats/beatChange.ts';
import { type Beats, listBeats } from '../beats/beats.ts';
import type { Span } from '../extraction/blocks/block.ts';
import { REFRACTORY_S } from './anchorEvidence.ts';
import { sameWithin } from './reviewBlocks.ts';

/** A part of a change that stands or falls as one, such as the two halves of a move, with the samples it rests on. */
export interface Difference extends BeatChange, Span {}

/** The change that adds and removes beats until one set has the samples of another. */
export function changeBetween(from: Beats, to: Beats): BeatChange {
  const [old, wanted] = [new Set(from.samples), new Set(to.samples)];
  return {
    remove: [...old].filter((sample) => !wanted.has(sample)),
    put: listBeats(to).filter(({ sample }) => !old.has(sample)),
  };
}

/** In order of time. */
export function differencesOf({ remove, put }: BeatChange, rate: number): Difference[] {
  const reach = Math.round(REFRACTORY_S * rate);
  const singles = [
    ...remove.map((sample) => ({ sample, remove: [sample], put: [] })),
    ...put.map((beat) => ({ sample: beat.sample, remove: [], put: [beat] })),
  ].sort((a, b) => a.sample - b.sample);
  const differences: Difference[] = [];
  for (const { sample, ...single } of singles) {
    const joined = sample < (differences.at(-1)?.end ?? -Infinity) ? differences.splice(-1) : [];
    differences.push({
      ...joinChanges([...joined, single]),
      start: joined[0]?.start ?? sample - reach,
      end: sample + reach + 1,
    });
  }
  return differences;
}

/** A change that was made for one state of a set, without the parts that lie where the set has been edited since. */
export function withoutEdited(change: BeatChange, madeFor: Beats, now: Beats): BeatChange {
  return joinChanges(differencesOf(change, now.rate).filter((difference) => sameWithin(madeFor, now, difference)));
}

function joinChanges(changes: readonly BeatChange[]): BeatChange {
  return { remove: changes.flatMap(({ remove }) => remove), put: changes.flatMap(({ put }) => put) };
}

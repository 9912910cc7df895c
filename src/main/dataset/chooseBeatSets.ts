import type { Heart } from '../../core/beats/beats.ts';
import { DEFAULT_METHOD_ID } from '../../core/extraction/defaultMethod.ts';
import { type CountedBeatSet, setName } from '../study/BeatSets.ts';
import type { Study } from '../study/Study.ts';

export type ChosenSets = Readonly<Record<Heart, CountedBeatSet | undefined>>;

/** Of one recording's sets: the fetal one of this name, and the maternal one of the same run, annotator or origin. */
export function namedSets(sets: readonly CountedBeatSet[], name: string): ChosenSets {
  const fetal = sets.find((set) => set.heart === 'fetal' && set.name.toLowerCase() === name.toLowerCase());
  const maternal = sets.find(
    ({ heart, origin, runId, annotator }) =>
      heart === 'maternal' && origin === fetal?.origin && runId === fetal.runId && annotator === fetal.annotator,
  );
  return { fetal, maternal };
}

/** The newest consensus, else the most reviewed annotator's, the default method's, a reference, or the latest run's. */
export function bestSet(study: Study, all: readonly CountedBeatSet[], heart: Heart): CountedBeatSet | undefined {
  const sets = all.filter((set) => set.heart === heart);
  const from = (origin: string): CountedBeatSet[] => sets.filter((set) => set.origin === origin);
  const annotated = from('annotator')
    .map((set) => ({ set, revision: study.beatSets.revision(set.id) }))
    .filter(({ set, revision }) => revision > 0 || set.beatCount > 0)
    .sort((a, b) => b.set.reviewedCount - a.set.reviewedCount || b.revision - a.revision);
  return (
    from('consensus').at(-1) ??
    annotated.at(0)?.set ??
    sets.find(({ name }) => name === setName(DEFAULT_METHOD_ID, heart)) ??
    from('reference').at(0) ??
    from('method').at(-1)
  );
}

import type { Heart } from '../../core/beats/beats.ts';
import { DEFAULT_METHOD_ID } from '../../core/extraction/methods.ts';
import { InputError } from '../../core/InputError.ts';
import { type CountedBeatSet, setName } from '../study/BeatSets.ts';
import type { Study } from '../study/Study.ts';

export type ChosenSets = Readonly<Record<Heart, CountedBeatSet | undefined>>;

/** The fetal set of this name, or the default one, and the maternal set that goes with it. */
export function chooseBeatSets(study: Study, recordingId: number, fetalName?: string): ChosenSets {
  const sets = study.beatSets.list(recordingId);
  const [fetalSets, maternalSets] = ['fetal', 'maternal'].map((heart) => sets.filter((set) => set.heart === heart));
  if (fetalName === undefined) {
    return { fetal: byDefault(study, fetalSets, 'fetal'), maternal: byDefault(study, maternalSets, 'maternal') };
  }
  const fetal = fetalSets.find(({ name }) => name.toLowerCase() === fetalName.toLowerCase());
  if (!fetal) {
    const names = fetalSets.map(({ name }) => name).join(', ') || 'none';
    const { name } = study.recordings.get(recordingId);
    throw new InputError(
      `${name} has no fetal beat set named ${fetalName}. Name one that it has (${names}), or extract it first.`,
    );
  }
  const sibling = maternalSets.find(
    ({ origin, runId, annotator }) => origin === fetal.origin && runId === fetal.runId && annotator === fetal.annotator,
  );
  return { fetal, maternal: sibling ?? byDefault(study, maternalSets, 'maternal') };
}

/** The most reviewed annotator's set, else the default method's, else a reference, else the latest run's. */
function byDefault(study: Study, sets: readonly CountedBeatSet[], heart: Heart): CountedBeatSet | undefined {
  const annotated = sets
    .filter(({ origin }) => origin === 'annotator')
    .map((set) => ({ set, revision: study.beatSets.read(set.id).revision }))
    .filter(({ set, revision }) => revision > 0 || set.beatCount > 0)
    .sort((a, b) => b.set.reviewedCount - a.set.reviewedCount || b.revision - a.revision);
  return (
    annotated.at(0)?.set ??
    sets.find(({ name }) => name === setName(DEFAULT_METHOD_ID, heart)) ??
    sets.find(({ origin }) => origin === 'reference') ??
    sets.findLast(({ origin }) => origin === 'method')
  );
}

import { InputError } from '../../core/InputError.ts';
import { durationS } from '../../core/recording/recording.ts';
import { calipersKey, parseRhythmView, rhythmViewKey } from '../../core/rhythm/rhythmView.ts';
import { bestSet, namedSets } from '../dataset/chooseBeatSets.ts';
import type { StoredRecording } from '../study/Recordings.ts';
import type { Study } from '../study/Study.ts';
import type { RhythmSource } from './rhythmSource.ts';

const MOST_NAMES_LISTED = 10;

export interface StudySourceOptions {
  /** It may be left out of a study that has one recording. */
  readonly recordingName?: string;
  readonly beatSet?: string;
  /** The annotator whose calipers to use. By default the one who owns the set, if any. */
  readonly calipersOf?: string;
}

export function studySource(study: Study, { recordingName, beatSet, calipersOf }: StudySourceOptions): RhythmSource {
  const { id, name } = findRecording(study, recordingName);
  const sets = study.beatSets.list(id);
  const best = bestSet(study, sets, 'fetal');
  if (!best) throw new InputError(`${name} has no fetal beat set. Run "pinard study extract" first.`);
  const { fetal, maternal = bestSet(study, sets, 'maternal') } = namedSets(sets, beatSet ?? best.name);
  if (!fetal) {
    const names = sets.flatMap((set) => (set.heart === 'fetal' ? set.name : [])).join(', ');
    throw new InputError(`${name} has no fetal beat set named ${beatSet}. Name one that it has: ${names}.`);
  }
  const annotator = calipersOf ?? fetal.annotator;
  const view = parseRhythmView(annotator === null ? null : study.views.get(annotator, rhythmViewKey(id)));
  const hasNone = calipersOf !== undefined && Object.keys(view.moved).length === 0;
  const recording = study.openRecording(id);
  return {
    name,
    durationS: durationS(recording),
    fetal: study.beatSets.read(fetal.id).beats,
    maternal: maternal ? study.beatSets.read(maternal.id).beats : null,
    segments: study.recordings.segments(id),
    fetalSource: fetal.name,
    maternalSource: maternal?.name ?? null,
    recording,
    kept: {
      channel: view.channel,
      movedOn: (channel) => view.moved[calipersKey(sets, fetal.id, channel)] ?? {},
    },
    warnings: hasNone ? [`${calipersOf} has moved no caliper in ${name}, so the proposed ones are used.`] : [],
  };
}

function findRecording(study: Study, name: string | undefined): StoredRecording {
  const all = study.recordings.list();
  if (all.length === 0) throw new InputError(`${study.folder} has no recording. Add one with "pinard study import".`);
  const found = name === undefined ? all : all.filter((recording) => recording.name === name);
  if (found.length === 1) return found[0];
  if (name !== undefined && found.length > 1) {
    throw new InputError(`${study.folder} has ${found.length} recordings named ${name}. Rename one in the Library.`);
  }
  const names = all.slice(0, MOST_NAMES_LISTED).map((recording) => recording.name);
  const cause = name === undefined ? `has ${all.length} recordings` : `has no recording named ${name}`;
  const more = all.length > names.length ? ', …' : '';
  throw new InputError(`${study.folder} ${cause}. Name one after the study: ${names.join(', ')}${more}.`);
}

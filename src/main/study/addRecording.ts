import { areSameBeats, type Beats, beatsAtRate, beatsFromList, type Heart, listBeats } from '../../core/beats/beats.ts';
import { IMPORTED, type Segment } from '../../core/beats/segments.ts';
import type { Recording } from '../../core/recording/recording.ts';
import type { RecordingLabels, RecordingSource } from './Recordings.ts';
import { stageRecording, type StagedRecording } from './signals/stageRecording.ts';
import type { Study } from './Study.ts';

export interface Reference {
  readonly name: string;
  readonly heart: Heart;
  readonly beats: Beats;
}

export interface Addition {
  readonly source: RecordingSource;
  readonly labels?: RecordingLabels;
  readonly references?: readonly Reference[];
  readonly segments?: readonly Segment[];
  readonly onProgress?: (share: number) => void;
}

export interface AddedRecording {
  readonly recordingId: number;
  readonly name: string;
  /** False if the study had these samples already. */
  readonly isNew: boolean;
  readonly notes: readonly string[];
}

/** Copies a recording into the study with its references and segments, all or nothing. */
export async function addRecording(study: Study, recording: Recording, addition: Addition): Promise<AddedRecording> {
  const staged = await stageRecording(study.signals, recording, addition.onProgress);
  try {
    return study.db.write(() => {
      const known = study.recordings.findBySignal(staged.signalHash);
      const added = known ? recognise(study, recording, known, addition) : addNew(study, recording, staged, addition);
      const notes = (addition.references ?? []).flatMap((reference) => addReference(study, added, reference));
      const used = study.recordings.channels(added.recordingId).map(({ fileHash }) => fileHash);
      study.signals.keep(staged.signals.filter(({ hash }) => used.includes(hash)));
      return { ...added, notes: [...added.notes, ...notes] };
    });
  } finally {
    staged.discard();
  }
}

function addNew(study: Study, recording: Recording, staged: StagedRecording, addition: Addition): AddedRecording {
  const recordingId = study.recordings.add(recording, addition.source, staged);
  study.recordings.update(recordingId, addition.labels ?? {});
  for (const { start, end, kind, note } of addition.segments ?? []) {
    study.db.insert('segments', { recording_id: recordingId, annotator: IMPORTED, start, end, kind, note });
  }
  const { name } = study.recordings.get(recordingId);
  const renamed = `The study has a different recording named ${recording.name}, so this one is named ${name}.`;
  return { recordingId, name, isNew: true, notes: name === recording.name ? [] : [renamed] };
}

function recognise(
  study: Study,
  recording: Recording,
  { id, removedAt }: { id: number; removedAt: string | null },
  { labels = {} }: Addition,
): AddedRecording {
  if (removedAt) {
    study.recordings.restore(id, recording.name);
    study.recordings.update(id, labels);
  }
  const { name } = study.recordings.get(id);
  const note = removedAt
    ? `${name} had been removed from the study. It is back, with its beat sets and edits.`
    : `The study already has the signal of ${recording.name}, as ${name}, so there is no second copy.`;
  return { recordingId: id, name, isNew: false, notes: [note] };
}

/** Returns notes for the user. */
function addReference(study: Study, { recordingId, isNew }: AddedRecording, reference: Reference): string[] {
  const { rate, length, name: recordingName } = study.recordings.get(recordingId);
  const { name, heart } = reference;
  const all = listBeats(beatsAtRate(reference.beats, rate));
  const inside = all.filter(({ sample }) => sample >= 0 && sample < length);
  const beats = beatsFromList(inside, rate);
  const isKnown = (): boolean =>
    study.beatSets
      .list(recordingId)
      .some(
        (set) =>
          set.origin === 'reference' && set.heart === heart && areSameBeats(study.beatSets.read(set.id).beats, beats),
      );
  if (!isNew && isKnown()) return [];
  study.beatSets.add({ recordingId, name, heart, origin: 'reference' }, beats);
  const outside = all.length - inside.length;
  return [
    ...(isNew ? [] : [`The reference ${name} is new to ${recordingName}, and was added to it.`]),
    ...(outside > 0 ? [`${outside} beats of ${name} lie outside ${recordingName}, and were left out.`] : []),
  ];
}

import { beatsFromList, listBeats } from '../../src/core/beats/beats.ts';

const FLAG_LETTERS = ['', 'v', 'u', 'a'];

/** Beats at 1 kHz from text such as `100v 500 900u`: verified, not reviewed, unverifiable. `a` is accepted unseen. */
export function marks(text) {
  const list = [...text.matchAll(/(\d+)(\w?)/g)].map(([, sample, letter]) => ({
    sample: Number(sample),
    confidence: 1,
    flag: FLAG_LETTERS.indexOf(letter),
  }));
  return beatsFromList(list, 1000);
}

export const textOf = (beats) =>
  listBeats(beats)
    .map(({ sample, flag }) => sample + FLAG_LETTERS[flag])
    .join(' ');

/** Makes an annotator's set read as given, through the log, and returns its id. */
export function annotate(study, annotator, text, { recordingId = 1, heart = 'fetal' } = {}) {
  const beatSetId = study.beatSets.own(study.recordings.get(recordingId), annotator, heart, null);
  const remove = [...study.beatSets.read(beatSetId).beats.samples];
  study.edits.changeBeats(annotator, { beatSetId, label: 'Mark', remove, put: listBeats(marks(text)) });
  return beatSetId;
}

/** The text of each set of a recording, by name. */
export const setsIn = (study, recordingId = 1) =>
  Object.fromEntries(
    study.beatSets.list(recordingId).map(({ id, name }) => [name, textOf(study.beatSets.read(id).beats)]),
  );

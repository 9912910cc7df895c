import { Flag, listBeats } from '../../src/core/beats/beats.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';

/** Adds 20 s of a simulated subject, with its true beats verified by `annotator-a` and all of it curated. */
export async function addCurated(study, name, seed) {
  const { recording, fetal } = simulate({ seed, seconds: 20, rate: 500, preset: 'clean' });
  await addRecording(study, { ...recording, name }, { source: { path: `${name}.hea`, format: 'wfdb' } });
  const stored = study.recordings.list().find((each) => each.name === name);
  const beatSetId = study.beatSets.own(stored, 'annotator-a', 'fetal', null);
  const put = listBeats(fetal).map((beat) => ({ ...beat, flag: Flag.Verified }));
  study.edits.changeBeats('annotator-a', { beatSetId, label: 'Mark', remove: [], put });
  mark(study, stored.id, 'curated', 0, stored.length);
  return { id: stored.id, beatSetId };
}

export function mark(study, recordingId, kind, start, end) {
  const put = [{ start, end, kind, note: '' }];
  study.edits.changeSegments('annotator-a', { recordingId, label: 'Mark', remove: [], put });
}

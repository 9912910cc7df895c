import { join } from 'node:path';
import { expect } from 'vitest';
import { checkStudy } from '../../src/main/study/checkStudy.ts';
import { Study } from '../../src/main/study/Study.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { addSamples, ramp } from '../support/studyFixtures.ts';

export const PATIENCE = { timeout: 100_000, interval: 20 };
const SAMPLE_COUNT = 5000;

/** Opens the study only for a moment, so that each process under test meets its files as the last one left them. */
export async function inStudy(folder, use) {
  const study = new Study(folder, { create: true });
  try {
    return await use(study);
  } finally {
    study.close();
  }
}

export function addBeat(beatSetId, sample) {
  return { beatSetId, label: 'Add', remove: [], put: [{ sample, confidence: 1, flag: 1 }] };
}

/** A closed study whose recording 1 has beat set 1, in which annotator-a has added a beat at each of these samples. */
export async function editedStudy(samples = [], folder = join(scratchFolder(), 'étude 1')) {
  await inStudy(folder, async (study) => {
    await addSamples(study, ramp(SAMPLE_COUNT));
    study.beatSets.own(study.recordings.get(1), 'annotator-a', 'fetal', null);
  });
  await addBeats(folder, samples);
  return folder;
}

export function addBeats(folder, samples) {
  return inStudy(folder, (study) => samples.forEach((at) => study.edits.changeBeats('annotator-a', addBeat(1, at))));
}

/** The samples of beat set 1, once the study has passed its check. */
export function checkedBeats(folder) {
  return inStudy(folder, async (study) => {
    expect((await checkStudy(study)).problems).toEqual([]);
    return [...study.beatSets.read(1).beats.samples];
  });
}

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { listBeats } from '../../src/core/beats/beats.ts';
import { readAll } from '../../src/core/recording/recording.ts';
import { datasetOptions } from '../../src/main/dataset/datasetOptions.ts';
import { exportDataset } from '../../src/main/dataset/exportDataset.ts';
import { findRecordings } from '../../src/main/files/findRecordings.ts';
import { importRecording } from '../../src/main/study/importRecording.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { openStudy } from '../support/studyFixtures.ts';

export async function exported(study, options = {}) {
  const folder = join(scratchFolder(), 'dataset');
  const report = await exportDataset(study, datasetOptions.parse(options), folder);
  return { folder, report, text: (name) => readFileSync(join(folder, name), 'utf8') };
}

export async function importedAgain(folder) {
  const study = openStudy();
  for (const path of findRecordings([folder])) await importRecording(study, { path });
  return study;
}

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll('\\', '/'))
    .sort();
export const idOf = (study, name) => study.recordings.list().find((recording) => recording.name === name).id;
export const samplesOf = (study, id) =>
  study.openRecording(id).channels.map((channel) => [...readAll(channel)].map((x) => Math.round(x * 1e6) + 0));
export const beatsOf = (study, id, heart) =>
  study.beatSets
    .list(id)
    .filter((set) => set.heart === heart)
    .map((set) => listBeats(study.beatSets.read(set.id).beats));
export const segmentsOf = (study, id) =>
  study.recordings.segments(id).map(({ start, end, kind, note }) => ({ start, end, kind, note }));

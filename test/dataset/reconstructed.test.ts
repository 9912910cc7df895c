import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { datasetOptions } from '../../src/main/dataset/datasetOptions.ts';
import { exportDataset } from '../../src/main/dataset/exportDataset.ts';
import { exportRecord } from '../../src/main/dataset/exportRecord.ts';
import { openRecording } from '../../src/main/files/openRecording.ts';
import { writeRecording } from '../../src/main/files/writeRecording.ts';
import { importRecording } from '../../src/main/study/importRecording.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { openStudy } from '../support/studyFixtures.ts';

async function written(isReconstructed) {
  const path = join(scratchFolder(), 'ward3.edf');
  await writeRecording(simulate({ seed: 1, seconds: 3, rate: 500 }).recording, path, { isReconstructed });
  return path;
}

async function isMarked(path) {
  const recording = await openRecording(path);
  recording.close();
  return recording.warnings.join().includes('reconstructed by a neural network');
}

test('convert carries the mark of a denoised recording over, and says where it cannot', async () => {
  const cwd = scratchFolder();
  await runPinard(['convert', await written(true), 'a.hea'], { cwd });
  await runPinard(['convert', 'a.hea', 'b.edf'], { cwd });
  expect(await isMarked(join(cwd, 'b.edf'))).toBe(true);
  expect((await runPinard(['convert', 'b.edf', 'c.csv'], { cwd })).stderr).toContain('WFDB and EDF+ keep that mark');
});

test.each([true, false])('exports keep whether a recording is denoised (%s), but not its name', async (isDenoised) => {
  const study = openStudy();
  const { recordingId } = await importRecording(study, { path: await written(isDenoised) });
  study.beatSets.own(study.recordings.get(recordingId), 'annotator-a', 'fetal', null);
  const exported = async (format) => {
    const folder = scratchFolder();
    await exportDataset(study, datasetOptions.parse({ format }), folder);
    const paths = readdirSync(folder).map((name) => join(folder, name));
    expect(paths.filter((path) => readFileSync(path).includes('ward3'))).toEqual([]);
    return (ending) => paths.find((path) => path.endsWith(ending));
  };
  expect(await isMarked((await exported('wfdb'))('.hea'))).toBe(isDenoised);
  expect(await isMarked((await exported('edf'))('.edf'))).toBe(isDenoised);
  expect(readFileSync((await exported('csv'))('README.md')).includes('reconstructed the signals')).toBe(isDenoised);
  const folder = scratchFolder();
  await exportRecord(study, { recordingId, folder });
  expect(await isMarked(join(folder, 'ward3.hea'))).toBe(isDenoised);
});

import { readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { signalOf } from '../../src/core/recording/recording.ts';
import { writeRecording } from '../../src/main/files/writeRecording.ts';
import { extractToFiles } from '../../src/main/results/extractToFiles.ts';
import { importResult } from '../../src/main/results/importResult.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { openSource } from '../../src/main/tiles/openSource.ts';
import { OverviewStore } from '../../src/main/tiles/OverviewStore.ts';
import { storeOverviews } from '../../src/main/tiles/storeOverviews.ts';
import { TilePyramid } from '../../src/main/tiles/TilePyramid.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { openStudy } from '../support/studyFixtures.ts';

/** 37 minutes at 1 kHz: just long enough for an overview. */
const LENGTH = 2_200_000;
const samples = new Float32Array(LENGTH).fill(7, 2_150_000, 2_150_001);

function longRecording() {
  const channels = [{ ...signalOf(samples, 1000), label: 'Abdomen_1', unit: 'uV', role: 'abdominal' }];
  return { name: 'long', rate: 1000, length: LENGTH, channels, warnings: [] };
}

/** The whole signal as one tile, from a newly started back end, and how many samples that took. */
function drawWhole(folder, signal, key = 'a') {
  let samplesRead = 0;
  const read = (start, end) => ((samplesRead += end - start), signal.read(start, end));
  const tile = new TilePyramid(new OverviewStore(folder)).tile({ ...signal, read }, key, 6, 0, () => true);
  return { tile, samplesRead };
}

test('a long recording with stored overviews is drawn whole without reading a sample', async () => {
  const study = openStudy();
  const { recordingId } = await addRecording(study, longRecording(), { source: { path: '', format: 'wfdb' } });
  await storeOverviews(study, recordingId);
  for (const filtered of [false, true]) {
    const signal = openSource(study, { recordingId, channel: 0, filtered });
    const { tile } = drawWhole(scratchFolder(), signal);
    expect(drawWhole(study.folder, signal, signal.key)).toEqual({ tile, samplesRead: 0 });
  }
});

test("a long recording's imported result gets an overview of its waveform", async () => {
  const [study, folder] = [openStudy(), scratchFolder()];
  const path = join(folder, 'long.hea');
  await writeRecording(longRecording(), path);
  const request = { method: 'tracker', readOptions: {}, path, folder, suffix: '', waveform: true };
  await importResult(study, `${(await extractToFiles(request, { threadCount: 1 })).output}.json`, true);
  const signal = openSource(study, { runId: 1 });
  expect(drawWhole(study.folder, signal, signal.key).samplesRead).toBe(0);
});

test('an overview is stored at the first look, and made again if it is damaged or cannot be stored', () => {
  const [folder, signal] = [scratchFolder(), signalOf(samples, 1000)];
  const first = drawWhole(folder, signal);
  expect([first.samplesRead, first.tile[2 * Math.floor(2_150_000 / 4 ** 6) + 1]]).toEqual([LENGTH, 7]);
  expect(drawWhole(folder, signal)).toEqual({ ...first, samplesRead: 0 });
  const [name] = readdirSync(join(folder, 'overviews'));
  truncateSync(join(folder, 'overviews', name), 4004);
  expect(drawWhole(folder, signal)).toEqual(first);
  expect(drawWhole(folder, signal).samplesRead).toBe(0);

  const blocked = scratchFolder();
  writeFileSync(join(blocked, 'overviews'), '');
  expect(drawWhole(blocked, signal)).toEqual(first);
});

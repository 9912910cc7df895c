import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readAll } from '../../src/core/recording/recording.ts';
import { run as runExtractJob } from '../../src/main/jobs/kinds/extractJob.ts';
import { extractToFiles } from '../../src/main/results/extractToFiles.ts';
import { importResult } from '../../src/main/results/importResult.ts';
import { extractRecording, hasResult } from '../../src/main/study/extractRecording.ts';
import { importRecording } from '../../src/main/study/importRecording.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { openStudy, writeSimulated } from '../support/studyFixtures.ts';

const SHORT = { seconds: 8, rate: 250 };

async function extract(path, folder, changes = {}) {
  const request = { method: 'template', readOptions: {}, path, folder, suffix: '', ...changes };
  return `${(await extractToFiles(request, { threadCount: 1 })).output}.json`;
}

const methodSets = (study, id) =>
  study.beatSets
    .list(id)
    .flatMap((set) => (set.origin === 'method' ? [{ ...set, ...study.beatSets.read(set.id) }] : []));

test.each([{ method: 'template' }, { method: 'unet', denoise: 'discogan' }])(
  'an imported result of $method is what the study would have found itself',
  async (choice) => {
    const cwd = scratchFolder();
    const { path } = await writeSimulated(cwd, 'r1', SHORT);
    const [own, other] = [openStudy(), openStudy()];
    for (const study of [own, other]) await importRecording(study, { path });
    const request = { recordingId: 1, ...choice };
    await extractRecording(own, request, { threadCount: 1 });
    await importResult(other, await extract(path, join(cwd, 'out'), { ...choice, waveform: true }));

    expect(await hasResult(other, request, true)).toBe(true);
    const [found, imported] = [own, other].map((study) => ({
      sets: methodSets(study, 1).map(({ name, heart, beats }) => [name, heart, beats.samples]),
      confidence: methodSets(study, 1)[0].beats.confidence,
      run: study.runs.list(1)[0],
      waveform: readAll(study.openWaveform(1)),
    }));
    expect(found.confidence.length).toBeGreaterThan(10);
    expect(imported.sets).toEqual(found.sets);
    expect([...imported.confidence]).toEqual([...found.confidence].map((value) => expect.closeTo(value, 3)));
    expect(imported.run).toEqual({ ...found.run, elapsedS: 0, review: found.run.review.map(() => expect.anything()) });
    const errors = found.waveform.map((value, i) => Math.abs(value - imported.waveform[i]));
    expect(Math.max(...errors)).toBeLessThan(Math.max(...found.waveform.map(Math.abs)) / 1000);
  },
);

test('beats that came without their waveform count as done, and get it later without a second set', async () => {
  const cwd = scratchFolder();
  const { path } = await writeSimulated(cwd, 'r1', SHORT);
  const bare = await extract(path, join(cwd, 'bare'));
  const full = await extract(path, join(cwd, 'full'), { waveform: true });
  const request = { recordingId: 1, method: 'template' };
  for (const complete of [
    (study) => importResult(study, full),
    (study) => runExtractJob(request, { study: () => study, threadCount: 1, onProgress: () => {} }),
  ]) {
    const study = openStudy();
    await importResult(study, bare, true);
    expect(await hasResult(study, request)).toBe(true);
    expect(study.runs.list(1)).toMatchObject([{ hasWaveform: false }]);
    await complete(study);
    const runs = study.runs.list(1);
    expect(runs).toMatchObject([{ hasWaveform: true }]);
    expect(methodSets(study, 1).map(({ runId }) => runId)).toEqual([runs[0].id, runs[0].id]);
    expect([await importResult(study, bare), await importResult(study, full)]).toMatchObject(
      Array(2).fill({ isNew: false }),
    );
  }
});

test('a result that is altered, foreign or out of date with its recording is refused, and stores nothing', async () => {
  const cwd = scratchFolder();
  const { path } = await writeSimulated(cwd, 'r1', SHORT);
  const summary = await extract(path, cwd);
  const text = readFileSync(summary, 'utf8');
  const study = openStudy();
  await expect(importResult(study, summary)).rejects.toThrow(/no recording with the samples of .*--with-recordings/);
  await writeSimulated(cwd, 'r1', { ...SHORT, seed: 2 });
  await expect(importResult(study, summary, true)).rejects.toThrow('has changed since it was extracted');
  appendFileSync(join(cwd, 'r1.beats.csv'), '1999,7.996,1\n');
  await expect(importResult(study, summary, true)).rejects.toThrow(/r1\.beats\.csv is missing, or has changed/);
  for (const changes of [{ review: 'none' }, { source: undefined }, { files: { '../r1.beats.csv': '0' } }]) {
    writeFileSync(summary, JSON.stringify({ ...JSON.parse(text), ...changes }));
    await expect(importResult(study, summary, true)).rejects.toThrow(/r1\.json is missing, damaged/);
  }
  expect(study.recordings.list()).toEqual([]);
});

test('import-results gives namesakes each their own beats, once, with the source files gone', async () => {
  const cwd = scratchFolder();
  const study = openStudy(join(cwd, 'study'));
  const expected = [];
  // The study names them r1 and r1-2, in the order opposite to the folders'.
  for (const [ward, fetalRateBpm] of [
    ['west', 120],
    ['east', 165],
  ]) {
    const { path } = await writeSimulated(join(cwd, 'in', ward), 'r1', { ...SHORT, fetalRateBpm });
    await importRecording(study, { path });
    expected.push(JSON.parse(readFileSync(await extract(path, join(cwd, 'out', ward)), 'utf8')).fetalBeats);
  }
  expect(expected[0]).toBeLessThan(expected[1]);
  rmSync(join(cwd, 'in'), { recursive: true });
  const call = async (...args) => JSON.parse((await runPinard(['study', ...args, '--json'], { cwd })).stdout);
  expect(await call('import-results', 'study', 'out', join('out', 'east', 'r1.beats.csv'))).toMatchObject({
    results: [{ isNew: true }, { recording: 'r1', beatSet: 'template', isNew: true }],
    failures: [],
  });
  expect([1, 2].map((id) => methodSets(study, id)[0].beatCount)).toEqual(expected);
  expect(await call('extract', 'study', '--method', 'template')).toMatchObject({ extracted: 0, skipped: 2 });
});

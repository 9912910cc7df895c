import { readdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { tryLock } from '../../src/main/jobs/workLock.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { startServe } from '../support/startServe.ts';
import { writeSimulated } from '../support/studyFixtures.ts';
import { addBeat, checkedBeats, editedStudy, inStudy } from './editedStudy.ts';

const ascending = (a, b) => a - b;

test('two back ends and the command line share a study: no edit is lost, no call fails, no method runs twice', async () => {
  const [folder, sources] = [await editedStudy(), scratchFolder()];
  for (const seed of [1, 2, 3]) await writeSimulated(sources, `r${seed}`, { seed, seconds: 6 });
  const servers = await Promise.all([1, 2].map(() => startServe([folder])));
  const acknowledged = [];
  let [next, isDone] = [0, false];
  const editing = servers.map(async ({ call }) => {
    await call('workspace.setAnnotator', { name: 'annotator-a' });
    while (!isDone) {
      const sample = next++;
      await call('beats.edit', addBeat(1, sample));
      acknowledged.push(sample);
      await call('recordings.list');
      await new Promise((resolve) => setTimeout(resolve, next < 100 ? 0 : 150));
    }
  });

  const [imported] = await Promise.all([
    runPinard(['study', 'import', folder, sources]),
    ...servers.map(({ call }) => call('recordings.import', { items: [{ path: sources }], extract: false })),
  ]);
  expect(imported.status).toBe(0);
  await servers[0].jobsSettled();
  await servers[0].call('recordings.remove', { id: (await servers[0].call('recordings.list')).at(0).id });
  const recordingIds = (await servers[1].call('recordings.list')).map(({ id }) => id);
  expect(recordingIds).toHaveLength(3);

  // Each run of a method writes its fetal ECG under a name of its own.
  const waveforms = new Set();
  const watcher = watch(join(folder, 'incoming'), (_, name) => name.includes('partial') && waveforms.add(name));
  onTestFinished(() => watcher.close());
  const [extracted] = await Promise.all([
    runPinard(['study', 'extract', folder, '--method', 'template', '--jobs', '1', '--threads', '1', '--json']),
    ...servers.map(({ call }) => call('runs.start', { recordingIds, method: 'template' })),
  ]);
  const jobs = await servers[1].jobsSettled();
  isDone = true;
  await Promise.all(editing);
  await Promise.all(servers.map((server) => server.stop()));

  expect(JSON.parse(extracted.stdout).failures).toEqual([]);
  expect(jobs.filter(({ state }) => state !== 'done')).toEqual([]);
  expect(waveforms.size).toBe(3);
  expect(await inStudy(folder, ({ runs }) => recordingIds.map((id) => runs.list(id).length))).toEqual([1, 1, 1]);
  expect(await checkedBeats(folder)).toEqual(acknowledged.sort(ascending));
  expect(readdirSync(join(folder, 'backups'))).toHaveLength(1);
});

test('commands that create one study at once all get their recording in, though one of them fails', async () => {
  const sources = scratchFolder();
  const folder = join(scratchFolder(), 'study');
  const records = await Promise.all([1, 2].map((seed) => writeSimulated(sources, `r${seed}`, { seed, seconds: 4 })));
  const paths = [...records.map(({ path }) => path), join(sources, 'absent.edf')];
  const results = await Promise.all(paths.map((path) => runPinard(['study', 'import', folder, path])));
  expect(results).toMatchObject([{ status: 0, stderr: '' }, { status: 0, stderr: '' }, { status: 1 }]);
  expect(await inStudy(folder, (study) => study.recordings.list())).toHaveLength(2);
});

test('a piece of work has one holder at a time, and its lock leaves no file', () => {
  const folder = scratchFolder();
  const [release, releaseOther] = [tryLock(folder, 'a'), tryLock(folder, 'b')];
  expect(tryLock(folder, 'a')).toBeUndefined();
  release();
  releaseOther();
  tryLock(folder, 'a')();
  expect(readdirSync(join(folder, 'incoming'))).toEqual([]);
});

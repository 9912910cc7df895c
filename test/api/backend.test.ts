import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createBackend } from '../../src/main/api/createBackend.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { jobsSettled } from '../support/startServe.ts';
import { addSamples, openStudy, ramp, writeSimulated } from '../support/studyFixtures.ts';

const PATIENCE = { timeout: 60_000 };

function start(options = { studyFolder: join(scratchFolder(), 'study') }) {
  const backend = createBackend({ userFolder: scratchFolder(), ...options });
  onTestFinished(() => backend.close());
  const events = [];
  backend.subscribe((event) => events.push(event));
  return { ...backend, ...options, events };
}

test('the last study and the annotator are remembered, and a study that fails to open leaves the open one', async () => {
  const [userFolder, folder] = [scratchFolder(), join(scratchFolder(), 'study')];
  const first = start({ userFolder });
  await expect(first.call('recordings.list', {})).rejects.toThrow('No study is open');
  await first.call('workspace.createStudy', { folder });
  await first.call('workspace.setAnnotator', { name: ' annotator-a ' });
  await first.call('view.set', { key: 'place', value: { recordingId: 3 } });
  await expect(first.call('workspace.openStudy', { folder: userFolder })).rejects.toThrow('not a study');
  expect(await first.call('recordings.list', {})).toEqual([]);
  await first.close();

  const second = start({ userFolder });
  expect(await second.call('workspace.get', {})).toMatchObject({
    study: { folder },
    annotator: 'annotator-a',
    problem: null,
  });
  expect(await second.call('view.get', { key: 'place' })).toEqual({ recordingId: 3 });
  await second.call('workspace.setAnnotator', { name: 'annotator-b' });
  expect(await second.call('view.get', { key: 'place' })).toBeNull();
});

test('an unknown call and an input of the wrong shape are refused by name', async () => {
  const { call } = start();
  await expect(call('constructor', {})).rejects.toThrow('no call named constructor');
  await expect(call('recordings.get', { id: '1' })).rejects.toThrow('The id given to recordings.get');
});

test('what another connection changes arrives as events', async () => {
  const { studyFolder, events } = start();
  const other = openStudy(studyFolder);
  const { recordingId } = await addSamples(other, ramp(100));
  const beatSetId = other.beatSets.own({ id: recordingId, rate: 1000 }, 'annotator-b', 'fetal', null);
  const put = [{ sample: 5, confidence: 1, flag: 1 }];
  const { edit } = other.edits.changeBeats('annotator-b', { beatSetId, label: 'Add', remove: [], put });
  await expect
    .poll(() => events, PATIENCE)
    .toEqual(expect.arrayContaining([{ type: 'recordings' }, { type: 'edit', edit }]));
});

test('a folder lists its studies and folders before its files', async () => {
  const folder = scratchFolder();
  const { call } = start({ studyFolder: join(folder, 'z study') });
  mkdirSync(join(folder, 'ward'));
  for (const name of ['a10.edf', 'a9.edf', '.hidden']) writeFileSync(join(folder, name), '');
  const { entries } = await call('files.browse', {});
  expect(entries.map(({ name, kind }) => `${name} ${kind}`)).toEqual([
    'ward folder',
    'z study study',
    'a9.edf file',
    'a10.edf file',
  ]);
});

test('uploaded files are imported with their reference, and then removed', async () => {
  const { call, studyFolder } = start();
  const source = scratchFolder();
  const { fetal } = await writeSimulated(source, 'dropped');
  const paths = {};
  for (const name of readdirSync(source)) {
    const bytes = readFileSync(join(source, name));
    await call('files.upload', { batch: 'one', name, offset: 0, bytes: bytes.subarray(0, 9) });
    paths[name] = (await call('files.upload', { batch: 'one', name, offset: 9, bytes: bytes.subarray(9) })).path;
  }
  await call('recordings.import', { items: [{ path: paths['dropped.hea'], subject: 's1' }], extract: false });
  const [{ recordingId }] = await jobsSettled(call);
  expect(await call('recordings.get', { id: recordingId })).toMatchObject({
    subject: 's1',
    extracted: false,
    beatSets: [{ origin: 'reference', beatCount: fetal.samples.length }],
  });
  expect(readdirSync(join(studyFolder, 'uploads'))).toEqual([]);
});

test('an upload cannot leave its folder or skip a piece', async () => {
  const { call, studyFolder } = start();
  const upload = (piece) =>
    call('files.upload', { batch: 'one', name: 'a', offset: 0, bytes: Uint8Array.of(1), ...piece });
  for (const piece of [{ name: '../../x' }, { batch: '..', name: 'x' }, { name: '..\\..\\x' }]) {
    await expect(upload(piece)).rejects.toThrow('cannot be the name');
  }
  expect(existsSync(join(studyFolder, 'x'))).toBe(false);
  await expect(upload({ offset: 5 })).rejects.toThrow('went missing');
});

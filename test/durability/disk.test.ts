import { execFile } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { BOUND_BY_PERMISSIONS, fillDisk, onSmallDisk, setWritable, withFileLimit } from '../support/diskFaults.ts';
import { PINARD } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { startServe } from '../support/startServe.ts';
import { writeSimulated } from '../support/studyFixtures.ts';
import { addBeat, checkedBeats, editedStudy, PATIENCE } from './editedStudy.ts';

async function serve(folder, launcher = BOUND_BY_PERMISSIONS) {
  const server = await startServe([folder], {}, launcher);
  await server.call('workspace.setAnnotator', { name: 'annotator-a' });
  return {
    ...server,
    add: (sample) => server.call('beats.edit', addBeat(1, sample)),
    problem: () => expect.poll(async () => (await server.call('workspace.get')).problem, PATIENCE),
  };
}

function runUnder([program, ...launcherArgs], args) {
  return promisify(execFile)(program, [...launcherArgs, process.execPath, PINARD, ...args]).catch((error) => error);
}

test('a disk that fills up refuses edits and says so, still shows the study, and takes edits again', async () => {
  const folder = await editedStudy();
  const server = await serve(folder, onSmallDisk());
  const saved = [0];
  await server.add(0);
  // The limit falls within a later edit's pages, which are then written in part.
  const makeRoom = fillDisk(folder, 100_000);
  const refusal = await (async () => {
    for (;;) saved.push((await server.add(saved.length)).edit.after.beats[0].sample);
  })().catch((error) => error.message);
  expect(refusal).toContain(`Nothing can be saved: the disk refuses to write ${join(folder, 'study.sqlite')}`);
  await server.problem().toBe(refusal);
  await expect(server.add(4000)).rejects.toThrow(refusal);
  expect([...(await server.call('beats.get', { beatSetId: 1 })).beats.samples]).toEqual(saved);
  expect(await server.call('recordings.list')).toHaveLength(1);

  makeRoom();
  await server.problem().toBe(null);
  await server.add(4001);
  fillDisk(folder);
  await expect(server.add(4002)).rejects.toThrow(refusal);
  expect(await server.stop()).toEqual([0, null]);
  expect(await checkedBeats(folder)).toEqual([...saved, 4001]);
});

test('an import or an export that finds no room names the place, and leaves nothing behind', async () => {
  const [within, folder] = [scratchFolder(), await editedStudy([5])];
  const { path } = await writeSimulated(scratchFolder(), 'long', { seconds: 120, rate: 1000 });
  const limited = (bytes, ...args) => runUnder(withFileLimit(bytes), ['study', ...args]);
  expect(await limited(100_000, 'import', folder, path)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`Cannot use ${join(folder, 'incoming')}`),
  });
  expect(readdirSync(join(folder, 'incoming'))).toEqual([]);
  expect(await limited(1024, 'import', join(within, 'new', 'study'), path)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Nothing can be saved'),
  });
  expect(await limited(40_000, 'export', folder, '--out', join(within, 'out'), '--format', 'csv')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`Cannot use ${join(within, 'out')}`),
  });
  expect(readdirSync(within)).toEqual([]);
  expect(await checkedBeats(folder)).toEqual([5]);
});

test('a read-only database can be read, is announced before any edit, and takes edits once it is writable', async () => {
  const folder = await editedStudy([5]);
  chmodSync(join(folder, 'study.sqlite'), 0o444);
  const server = await serve(folder);
  await server.problem().toContain(`${join(folder, 'study.sqlite')} is read-only`);
  await expect(server.add(6)).rejects.toThrow('read-only');
  expect(await server.call('recordings.list')).toHaveLength(1);
  await expect.poll(() => readdirSync(join(folder, 'backups')), PATIENCE).toEqual([expect.stringMatching(/^daily/)]);
  setWritable(folder, true);
  await server.add(7);
  await server.problem().toBe(null);
  await server.stop('SIGKILL');
  expect(await checkedBeats(folder)).toEqual([5, 7]);
});

test('a read-only folder is refused by name, and fails the import of an open study until it is writable', async () => {
  const folder = await editedStudy();
  onTestFinished(() => setWritable(folder, true));
  chmodSync(folder, 0o555);
  await expect(serve(folder)).rejects.toThrow(`${folder} is read-only`);
  chmodSync(folder, 0o755);
  const server = await serve(folder);
  chmodSync(join(folder, 'signals'), 0o555);
  const { path } = await writeSimulated(scratchFolder(), 'new');
  const [{ id }] = await server.call('recordings.import', { items: [{ path }], extract: false });
  const [{ error }] = await server.jobsSettled();
  expect(error).toContain(join(folder, 'signals'));
  expect(error).toContain('permission is denied');
  expect(await server.call('recordings.list')).toHaveLength(1);
  setWritable(folder, true);
  await server.call('jobs.retry', { id });
  expect(await server.jobsSettled()).toMatchObject([{ state: 'done' }]);
  await server.stop();
});

test('no edit is acknowledged while the open study is moved away, or after a copy has taken its place', async () => {
  const folder = await editedStudy([5]);
  const [away, copy] = [`${folder} moved`, `${folder} copy`];
  cpSync(folder, copy, { recursive: true });
  const server = await serve(folder);
  await expect.poll(() => readdirSync(join(folder, 'backups')), PATIENCE).toEqual([expect.stringMatching(/^daily/)]);
  renameSync(folder, away);
  await server.problem().toContain('was moved, replaced or deleted');
  await expect(server.add(6)).rejects.toThrow('was moved');
  expect(existsSync(folder)).toBe(false);
  renameSync(away, folder);
  await server.add(7);
  await server.problem().toBe(null);

  rmSync(folder, { recursive: true });
  renameSync(copy, folder);
  await expect(server.add(8)).rejects.toThrow('was moved');
  expect(await server.call('workspace.openStudy', { folder })).toMatchObject({ problem: null });
  await server.add(9);
  await server.stop('SIGKILL');
  expect(await checkedBeats(folder)).toEqual([5, 9]);
});

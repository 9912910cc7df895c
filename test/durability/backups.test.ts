import { mkdirSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { JobTable } from '../../src/main/jobs/JobTable.ts';
import { backUp, backUpDaily } from '../../src/main/study/backups/backUp.ts';
import { listBackups } from '../../src/main/study/backups/listBackups.ts';
import { restoreBackup } from '../../src/main/study/backups/restoreBackup.ts';
import { openBackend } from '../support/openBackend.ts';
import { runPinard } from '../support/runPinard.ts';
import { startServe } from '../support/startServe.ts';
import { addBeat, addBeats, checkedBeats, editedStudy, inStudy, PATIENCE } from './editedStudy.ts';

const PAGE_BYTES = 4096;
const databaseOf = (folder) => join(folder, 'study.sqlite');
const rewrite = (path, change) => writeFileSync(path, change(readFileSync(path)));
const spoilSecondPage = (path) => rewrite(path, (bytes) => bytes.fill(0xff, PAGE_BYTES, 2 * PAGE_BYTES));

const DAMAGE = {
  'a spoilt header': (path) => rewrite(path, (bytes) => bytes.fill(0, 0, 100)),
  'a spoilt page': spoilSecondPage,
  'a spoilt edit': (path) =>
    rewrite(path, (bytes) => bytes.fill(' ', bytes.indexOf('"sample":20'), bytes.indexOf('"sample":20') + 1)),
  'half of it cut off': (path) => truncateSync(path, 20 * PAGE_BYTES),
  'all of it cut off': (path) => truncateSync(path, 0),
};

function setDay(day) {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(2030, 0, day, 12) });
  onTestFinished(() => vi.useRealTimers());
}

test.each(Object.keys(DAMAGE))('a database with %s is named, and restoring keeps it as it was', async (damage) => {
  const folder = await editedStudy([10]);
  backUpDaily(folder);
  await addBeats(folder, [20]);
  DAMAGE[damage](databaseOf(folder));
  const damaged = readFileSync(databaseOf(folder));
  const { status, stdout } = await runPinard(['study', 'check', folder, '--json']);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).problems).toEqual([
    expect.stringMatching(/study\.sqlite is (damaged|empty).*study restore/),
  ]);
  expect(readFileSync(restoreBackup(folder).replaced).equals(damaged)).toBe(true);
  expect(await checkedBeats(folder)).toEqual([10]);
});

test('a study whose database is gone is not started afresh, and can be restored', async () => {
  const folder = await editedStudy([10]);
  backUpDaily(folder);
  rmSync(databaseOf(folder));
  await expect(inStudy(folder, () => undefined)).rejects.toThrow('study.sqlite is missing');
  expect(restoreBackup(folder)).toMatchObject({ replaced: null, recordings: 1, edits: 1 });
  expect(await checkedBeats(folder)).toEqual([10]);
});

test('the app backs up; restore waits for it to end, and can be undone with the edits of a killed app', async () => {
  const folder = await editedStudy([10]);
  const restore = (...args) => runPinard(['study', 'restore', folder, ...args]);
  const server = await startServe([folder]);
  await expect.poll(() => listBackups(folder), PATIENCE).toHaveLength(1);
  await server.call('workspace.setAnnotator', { name: 'annotator-a' });
  await server.call('beats.edit', addBeat(1, 20));
  expect(await restore()).toMatchObject({ status: 1, stderr: expect.stringContaining('is open in the app') });
  await server.call('beats.edit', addBeat(1, 30));
  await server.stop('SIGKILL');

  const { stdout } = await restore();
  expect(stdout).toMatch(/^Restored daily-.*Recordings: 1\. Edits: 1,/);
  expect(await checkedBeats(folder)).toEqual([10]);
  const backups = JSON.parse((await restore('--list', '--json')).stdout);
  expect(backups).toMatchObject([{ kind: 'replaced' }, { kind: 'daily' }]);
  expect(stdout).toContain(`restore ${backups[0].name}`);
  expect(await restore(backups[0].name)).toMatchObject({ status: 0 });
  expect(await checkedBeats(folder)).toEqual([10, 20, 30]);
});

test('a command that changes a study backs it up, and one that reads it does not', async () => {
  const folder = await editedStudy();
  await runPinard(['study', 'check', folder]);
  expect(listBackups(folder)).toEqual([]);
  await runPinard(['study', 'assign', folder, 'rec', '--to', 'annotator-b']);
  const { stdout } = await runPinard(['study', 'backup', folder]);
  expect(listBackups(folder)).toMatchObject([{ kind: 'manual', path: stdout.trim() }, { kind: 'daily' }]);
});

test('a week of daily backups is kept beside those made by hand, and a damaged database pushes none out', async () => {
  const folder = await editedStudy();
  const days = () => listBackups(folder).map(({ madeAt }) => new Date(madeAt).getDate());
  setDay(1);
  backUp(folder, 'manual');
  for (const day of [2, 3, 4, 5, 6, 7, 8, 9, 20, 20]) {
    setDay(day);
    expect(backUpDaily(folder)).toBeUndefined();
  }
  expect(days()).toEqual([20, 9, 8, 7, 6, 5, 4, 1]);
  spoilSecondPage(databaseOf(folder));
  setDay(21);
  expect(backUpDaily(folder)).toMatch(/backup failed.*study\.sqlite is damaged/);
  expect(days()).toEqual([20, 9, 8, 7, 6, 5, 4, 1]);
});

test('a damaged backup is passed over, or refused if it was asked for', async () => {
  const folder = await editedStudy([10]);
  expect(() => restoreBackup(folder)).toThrow('has no sound backup');
  setDay(1);
  const older = backUp(folder, 'daily');
  await addBeats(folder, [20]);
  setDay(2);
  const newer = backUp(folder, 'daily');
  spoilSecondPage(newer);
  expect(() => restoreBackup(folder, basename(newer))).toThrow(`${newer} is damaged`);
  expect(await checkedBeats(folder)).toEqual([10, 20]);
  expect(restoreBackup(folder)).toMatchObject({ restored: older, passedOver: [expect.stringContaining(newer)] });
});

test("a restored study runs no old job unasked, and takes up no later run's checkpoint", async () => {
  const folder = await editedStudy();
  const job = { kind: 'import', input: { path: 'x', extract: false }, title: 'Import x' };
  await inStudy(folder, ({ db }) => new JobTable(db).add([job]));
  backUpDaily(folder);
  mkdirSync(join(folder, 'training', '1'), { recursive: true });
  const { replaced } = restoreBackup(folder);
  expect(readdirSync(folder)).not.toContain('training');
  expect(readdirSync(replaced.replace(/sqlite$/, 'training'))).toEqual(['1']);
  expect(await inStudy(folder, ({ db }) => new JobTable(db).list())).toMatchObject([
    { state: 'failed', error: expect.stringContaining('restored') },
  ]);
});

test('the app finds damage by itself, when it backs up', async () => {
  const folder = await editedStudy([10, 20]);
  DAMAGE['a spoilt edit'](databaseOf(folder));
  const backend = openBackend(folder);
  await new Promise((resolve) => backend.subscribe(({ type }) => type === 'workspace' && resolve()));
  expect((await backend.call('workspace.get', {})).warnings).toEqual([
    expect.stringContaining('edit 2 cannot be read'),
  ]);
});

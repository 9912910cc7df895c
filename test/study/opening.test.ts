import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { readAll } from '../../src/core/recording/recording.ts';
import { checkStudy } from '../../src/main/study/checkStudy.ts';
import { Study } from '../../src/main/study/Study.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { addSamples, openStudy, ramp } from '../support/studyFixtures.ts';

const contentsOf = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'base64')]);
const execute = (folder, sql) => new Sqlite(join(folder, 'study.sqlite')).exec(sql).close();

test.each([
  [
    'a newer study',
    /newer Pinard/,
    (folder) => (new Study(folder, { create: true }).close(), execute(folder, 'PRAGMA user_version = 999')),
  ],
  ["another program's database", /another program/, (folder) => execute(folder, 'CREATE TABLE notes (text)')],
  [
    'a file that is no database',
    /no Pinard study/,
    (folder) => writeFileSync(join(folder, 'study.sqlite'), 'text '.repeat(99)),
  ],
])('%s is refused and left untouched', (_, message, prepare) => {
  const folder = scratchFolder();
  prepare(folder);
  const before = contentsOf(folder);
  expect(() => new Study(folder, { create: true })).toThrow(message);
  expect(contentsOf(folder)).toEqual(before);
});

test('opening a folder that is no study creates nothing', () => {
  const folder = scratchFolder();
  expect(() => new Study(folder)).toThrow('is not a study');
  expect(readdirSync(folder)).toEqual([]);
});

test('a study works after it is moved', async () => {
  const [from, to] = ['from', 'to'].map((name) => join(scratchFolder(), name));
  const study = openStudy(from);
  const { recordingId } = await addSamples(study, [1, NaN, 3]);
  study.close();
  renameSync(from, to);
  expect([...readAll(openStudy(to).openRecording(recordingId).channels[0])]).toEqual([1, NaN, 3]);
});

test('a flipped bit is named by the check, stops further work, and is mended by importing again', async () => {
  const study = openStudy();
  await addSamples(study, ramp(50), { name: 'sound' });
  const { recordingId } = await addSamples(study, ramp(99), { name: 'hurt' });
  const path = study.signals.pathOf(study.recordings.channels(recordingId)[0].fileHash);
  const bytes = readFileSync(path);
  bytes[100] ^= 1;
  writeFileSync(path, bytes);
  expect((await checkStudy(study)).problems).toEqual([expect.stringMatching(/channel 1 \(A1\) of hurt, is damaged/)]);
  await expect(study.recordings.openVerified(recordingId)).rejects.toThrow('damaged');
  await addSamples(study, ramp(99));
  expect(await checkStudy(study)).toEqual({ signalCount: 2, problems: [] });
});

test('the check finds a damaged page of the database', async () => {
  const study = openStudy();
  await addSamples(study, ramp(50));
  const { rootpage } = study.db.get("SELECT rootpage FROM sqlite_schema WHERE name = 'beats'");
  study.close();
  const path = join(study.folder, 'study.sqlite');
  writeFileSync(path, readFileSync(path).fill(0xff, (rootpage - 1) * 4096, rootpage * 4096));
  expect((await checkStudy(openStudy(study.folder))).problems).toEqual([
    expect.stringMatching(/study.sqlite is damaged/),
  ]);
});

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { beatsAt } from '../../src/core/beats/beats.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { openRecording } from '../../src/main/files/openRecording.ts';
import { placeResults } from '../../src/main/results/placeResults.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { writeSimulated } from '../support/studyFixtures.ts';

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.includes('.'))
    .map((path) => path.replaceAll(sep, '/'))
    .sort();
const contentsOf = (folder) => filesIn(folder).map((path) => [path, readFileSync(join(folder, path), 'base64')]);

test('extract writes the beats, the summary and the waveform of a recording', async () => {
  const cwd = scratchFolder();
  const { fetal } = await writeSimulated(cwd, 'ward é', { fetalRateBpm: 140 });
  expect(
    await runPinard(['extract', 'ward é.hea', '--out', 'out', '--waveform', '--channels', '1,2,4'], { cwd }),
  ).toMatchObject({ status: 0 });
  const out = (ending) => join(cwd, 'out', `ward é${ending}`);
  for (const ending of ['.beats.csv', '.maternal.csv'])
    expect(readFileSync(out(ending), 'utf8')).toMatch(/^sample,time_s,confidence\r?\n\d+,/);
  const rows = readFileSync(out('.beats.csv'), 'utf8').trim().split('\n').slice(1);
  expect(
    scoreBeats(
      fetal,
      beatsAt(
        rows.map((row) => parseInt(row)),
        500,
      ),
    ).f1,
  ).toBeGreaterThan(90);
  const summary = JSON.parse(readFileSync(out('.json'), 'utf8'));
  expect(summary).toMatchObject({
    method: 'tracker',
    version: expect.any(String),
    settings: {},
    channels: [1, 2, 4],
    review: expect.any(Array),
  });
  expect(Math.abs(summary.fetalHeartRate - 140)).toBeLessThan(15);
  const waveform = await openRecording(out('_fecg.hea'));
  expect(waveform).toMatchObject({ rate: 500, length: 6000, channels: [{ unit: 'uV' }] });
  waveform.close();
});

test('a batch finishes the good recordings, keeps namesakes apart, and gives the same bytes in shards', async () => {
  const cwd = scratchFolder();
  await writeSimulated(join(cwd, 'in', 'east'), 'r1');
  await writeSimulated(join(cwd, 'in', 'west'), 'r1', { seed: 2 });
  writeFileSync(join(cwd, 'in', 'cut.hea'), 'cut 1 500 9000\ncut.dat 16\n');
  const whole = await runPinard(['extract', 'in', '--out', 'whole', '--jobs', '2', '--waveform', '--json'], { cwd });
  expect(whole.status).toBe(1);
  expect(whole.stderr).toMatch(/1 of 3 recordings failed:\s+in.cut\.hea/);
  expect(JSON.parse(whole.stdout)).toMatchObject({
    results: [{ name: 'r1' }, { name: 'r1' }],
    failures: [{ input: join('in', 'cut.hea') }],
  });
  const endings = ['.beats.csv', '.json', '.maternal.csv', '_fecg.dat', '_fecg.hea'];
  expect(filesIn(join(cwd, 'whole'))).toEqual(
    ['east', 'west'].flatMap((ward) => endings.map((ending) => `${ward}/r1${ending}`)),
  );

  const shard = (part) =>
    runPinard(['extract', 'in', '--out', 'parts', '--jobs', '1', '--waveform', '--shard', part, '--json'], { cwd });
  const reports = (await Promise.all([shard('1/2'), shard('2/2')])).map(({ stdout }) => JSON.parse(stdout));
  expect(reports.map(({ results, failures }) => results.length + failures.length)).toEqual([2, 1]);
  expect(contentsOf(join(cwd, 'parts'))).toEqual(contentsOf(join(cwd, 'whole')));
});

test('a recording with no heartbeat gives a bare header, a warning and success', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'flat.hea'), 'flat 1 500 5000\nflat.dat 16 10/uV 16 0 0 0 0 Abdomen_1\n');
  writeFileSync(join(cwd, 'flat.dat'), Buffer.alloc(10_000));
  expect(await runPinard(['extract', 'flat', '--out', '.'], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: /),
  });
  expect(readFileSync(join(cwd, 'flat.beats.csv'), 'utf8').trim()).toBe('sample,time_s,confidence');
  expect(JSON.parse(readFileSync(join(cwd, 'flat.json'), 'utf8')).fetalHeartRate).toBeNull();
});

test('namesakes in one folder are told apart by their extension', () => {
  const places = placeResults(
    [join('in', 'a.csv'), join('in', 'a.edf'), join('in', 'b.edf'), join('in', 'old', 'B.edf')],
    'out',
  );
  expect(places.map(({ folder, suffix }) => [folder, suffix])).toEqual([
    ['out', '_csv'],
    ['out', '_edf'],
    ['out', ''],
    [join('out', 'old'), ''],
  ]);
});

import {
  appendFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findRecordings } from '../../src/main/files/findRecordings.ts';
import { removeAbandoned } from '../../src/main/files/partialPaths.ts';
import { planMethod } from '../../src/main/methods/planMethod.ts';
import { expectedWork } from '../../src/main/results/expectedWork.ts';
import { extractToFiles } from '../../src/main/results/extractToFiles.ts';
import { fingerprintOf } from '../../src/main/results/fingerprint.ts';
import { placeResults } from '../../src/main/results/placeResults.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { writeSimulated } from '../support/studyFixtures.ts';

const REQUEST = { method: 'pca', readOptions: {} };
const SHORT = { seconds: 5, rate: 250 };
const extract = (path, folder, changes = {}) =>
  extractToFiles({ ...REQUEST, path, folder, suffix: '', ...changes }, { threadCount: 1 });

test('a result is kept only while its samples, its settings and its own files are unchanged', async () => {
  const cwd = scratchFolder();
  const { path } = await writeSimulated(cwd, 'r1', SHORT);
  const out = join(cwd, 'out');
  const isSkipped = async (changes) => (await extract(path, out, changes)).skipped;
  const first = await extract(path, out);
  const written = statSync(join(out, 'r1.json')).mtimeMs;
  utimesSync(join(cwd, 'r1.dat'), 1, 1);
  expect(await extract(path, out)).toEqual({ ...first, skipped: true });
  expect(statSync(join(out, 'r1.json')).mtimeMs).toBe(written);

  for (const changes of [
    { force: true },
    { method: 'template' },
    { settings: { detector: 'pan-tompkins' } },
    { channels: [1, 2] },
    { readOptions: { rate: 260 } },
  ]) {
    await extract(path, out);
    expect(await isSkipped(changes), JSON.stringify(changes)).toBe(false);
  }
  await extract(path, out);
  for (const spoil of [
    () => rmSync(join(out, 'r1.maternal.csv')),
    () => appendFileSync(join(out, 'r1.beats.csv'), '1,1,1\n'),
    () => writeFileSync(join(out, 'r1.json'), '{"method"'),
    // One sample changes, and neither the file's size nor its date.
    () => {
      const bytes = readFileSync(join(cwd, 'r1.dat'));
      bytes[1000] ^= 1;
      writeFileSync(join(cwd, 'r1.dat'), bytes);
      utimesSync(join(cwd, 'r1.dat'), 1, 1);
    },
  ]) {
    spoil();
    expect([await isSkipped(), await isSkipped()], String(spoil)).toEqual([false, true]);
  }

  expect([await isSkipped({ waveform: true }), await isSkipped()]).toEqual([false, true]);
  await extract(path, out, { channels: [1, 2] });
  expect(readdirSync(out).sort()).toEqual(['r1.beats.csv', 'r1.json', 'r1.maternal.csv']);
});

test('another version or model of a method or a denoiser makes another result', async () => {
  const plan = await planMethod({ method: 'unet', denoise: 'discogan' });
  const retrained = (model) => ({ ...model, card: { ...model.card, id: 'ab'.repeat(32) } });
  const plans = [
    plan,
    { ...plan, method: { ...plan.method, version: 'next' } },
    { ...plan, model: retrained(plan.model) },
    { ...plan, denoiser: { ...plan.denoiser, model: retrained(plan.denoiser.model) } },
    { ...plan, denoiser: undefined },
  ];
  const input = { source: { signalHash: '1' }, channels: [1], thoracicChannels: [] };
  expect(new Set(plans.map((each) => fingerprintOf(each, input))).size).toBe(plans.length);
  expect(fingerprintOf({ ...plan, device: 'cuda' }, input)).toBe(fingerprintOf(plan, input));
});

test("a namesake's result from an earlier call is moved apart, not lost", async () => {
  const cwd = scratchFolder();
  const out = join(cwd, 'out');
  const east = await writeSimulated(join(cwd, 'east'), 'r1', SHORT);
  const west = await writeSimulated(join(cwd, 'west'), 'r1', { ...SHORT, seed: 2 });
  await extract(east.path, out, { waveform: true });
  const { warnings } = await extract(west.path, out);
  const [apart, ...own] = readdirSync(out).sort();
  expect([apart, own]).toEqual([expect.stringMatching(/^east-/), ['r1.beats.csv', 'r1.json', 'r1.maternal.csv']]);
  expect(warnings.join()).toContain(`${east.path}. That is now in ${join(out, apart)}`);
  expect(await extract(east.path, join(out, apart), { waveform: true })).toMatchObject({ skipped: true });
  expect(await extract(west.path, out)).toMatchObject({ skipped: true });
});

test('the time left weighs a recording by its length, and a finished one hardly at all', async () => {
  const cwd = scratchFolder();
  const short = await writeSimulated(cwd, 'short', SHORT);
  const long = await writeSimulated(cwd, 'long', { ...SHORT, seconds: 15 });
  const places = placeResults([short.path, long.path], join(cwd, 'out'));
  const workOf = async (place, request = REQUEST) => expectedWork(place, request, await planMethod(request));
  const before = await workOf(places[0]);
  expect(await workOf(places[1])).toBeCloseTo(3 * before);
  await extract(short.path, join(cwd, 'out'));
  expect(await workOf(places[0])).toBeLessThan(before / 10);
  expect(await workOf(places[0], { ...REQUEST, method: 'template' })).toBe(before);
});

test('results among the recordings are never taken for recordings, even while they arrive', async () => {
  const cwd = scratchFolder();
  const { path } = await writeSimulated(cwd, 'ward é', SHORT);
  await extract(path, join(cwd, 'out'), { waveform: true });
  for (const ending of ['.json', '_fecg.hea']) {
    rmSync(join(cwd, 'out', `ward é${ending}`));
    expect(findRecordings([cwd])).toEqual([path]);
  }
});

test("another machine's work in progress is cleared only once it is stale", () => {
  const folder = scratchFolder();
  const [fresh, stale] = ['a', 'b'].map((end) => join(folder, `.pinard-partial-00000000-99999999-${end}`));
  for (const path of [fresh, stale]) writeFileSync(path, '');
  utimesSync(stale, 1, 1);
  removeAbandoned(folder);
  expect([fresh, stale].map(existsSync)).toEqual([true, false]);
});

test('a second run over a tree does only what is new, and ends with a table', async () => {
  const cwd = scratchFolder();
  const old = await writeSimulated(join(cwd, 'in', '2023'), 'old', SHORT);
  await extract(old.path, join(cwd, 'in', 'out'));
  await writeSimulated(join(cwd, 'in', '2024', 'may'), '=new', { ...SHORT, seed: 2 });
  writeFileSync(join(cwd, 'in', 'cut.hea'), 'cut 1 500 9000\ncut.dat 16\n');
  const call = ['extract', '.', '--out', 'out', '--method', 'pca', '--jobs', '1', '--summary', 'table.csv'];
  const { status, stdout } = await runPinard(call, { cwd: join(cwd, 'in') });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^Recording +State .*\nold +skipped .*\n=new +extracted .*\ncut\.hea +failed /);
  expect(stdout).toContain('1 extracted, 1 skipped as finished, 1 failed');
  expect(readFileSync(join(cwd, 'in', 'table.csv'), 'utf8')).toMatch(
    /^input,state,duration_s,.*\n2023.old\.hea,skipped,5,.*\n.*,extracted,5,.*\ncut\.hea,failed,.*cut\.dat/,
  );
  expect(findRecordings([join(cwd, 'in')])).toHaveLength(3);
});

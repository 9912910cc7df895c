import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { knownStudy, MARKUP } from './knownStudy.ts';

const cells = (text, label) =>
  text
    .split('\n')
    .find((line) => line.startsWith(label))
    .split(/ {2,}/);

test("a study's table has the scores that its beats were given, and says what it leaves out", async () => {
  const study = await knownStudy();
  const plain = await runPinard(['compare', study]);
  expect([plain.status, plain.stderr]).toEqual([0, '']);
  // 2·49 / (49 + 50) and 2·49 / (50 + 50).
  expect(cells(plain.stdout, 'first')).toEqual(['first', 'first', MARKUP, '98.99', '98.00']);
  expect(cells(plain.stdout, 'second').slice(3)).toEqual(['missing', '100.00']);
  expect(cells(plain.stdout, 'third').slice(3)).toEqual(['no reference', 'no reference']);
  expect(cells(plain.stdout, 'Mean ')).toEqual(['Mean', '98.99', '99.00']);
  expect(cells(plain.stdout, 'Recordings')).toEqual(['Recordings', '1 of 4', '2 of 4']);
  expect(cells(plain.stdout, 'Mean run time')).toEqual(['Mean run time (s)', '0.50', '2.00']);

  const out = join(scratchFolder(), 'table.tex');
  await runPinard(['compare', study, '--skip-unverifiable', '--skip-unusable', '--out', out]);
  const latex = readFileSync(out, 'utf8');
  // 2·48 / (48 + 49).
  expect(latex).toMatch(/\\textless\{\}b\\textgreater\{\}x.*\\& 5\\%\\_\\textbar\{\} & +100\.00 & +98\.97 \\\\/);
  expect(latex).toContain('Left out: unverifiable beats and unusable segments (0.4 s), 2 of the reference beats');

  const { recordings } = JSON.parse((await runPinard(['compare', study, '--tolerance-ms', '20', '--json'])).stdout);
  const svd = recordings[0].sets.find(({ name }) => name === 'svd');
  expect(svd.scores).toMatchObject({ tp: 0, fn: 50, fp: 49, timingErrorMs: null, pcc: expect.closeTo(1, 4) });
});

test('recordings are compared without a trace left, and one that is broken keeps its row', async () => {
  const [folder, temporary] = [scratchFolder(), scratchFolder()];
  const options = { cwd: folder, env: { ...process.env, TMPDIR: temporary, TEMP: temporary } };
  await runPinard(['simulate', '--out', 'in', '--preset', 'clean', '--seconds', '15', '--rate', '500'], options);
  mkdirSync(join(folder, 'more'));
  writeFileSync(join(folder, 'more', 'broken.edf'), 'no header');
  const call = ['compare', 'in', 'more', '--method', 'template,detector=pan-tompkins', '--json'];
  const { status, stdout, stderr } = await runPinard(call, options);
  expect([status, readdirSync(temporary)]).toEqual([1, []]);
  expect(stderr).toContain('broken.edf');
  const { sets, recordings, summaries } = JSON.parse(stdout);
  expect(sets).toEqual(['template,detector=pan-tompkins']);
  expect(recordings).toMatchObject([
    { name: 'sim', reference: 'fqrs', waveformReference: 'clean', sets: [{ state: 'done' }] },
    { sets: [{ state: 'failed' }] },
  ]);
  const [f1] = summaries.find(({ measure }) => measure === 'f1').means;
  expect(f1.recordings).toBe(1);
  expect(f1.mean).toBeGreaterThan(90);
  expect(recordings[0].sets[0].scores.pcc).toBeGreaterThan(0.6);
});

test('a wrong call or reference is refused with the choices', async () => {
  const study = await knownStudy();
  for (const [args, status, message] of [
    [['--method', 'nope'], 2, 'tracker'],
    [['--measure', 'f2'], 2, 'sensitivity'],
    [['a01.hea'], 2, 'one study'],
    [['--reference', 'nope'], 1, MARKUP],
  ]) {
    expect(await runPinard(['compare', study, ...args])).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  }
});

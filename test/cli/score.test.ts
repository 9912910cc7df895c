import { dirname } from 'node:path';
import { expect, it } from 'vitest';
import { save } from '../formats/fixtures.ts';
import { runPinard } from '../support/runPinard.ts';

const FILES = {
  'truth.txt': '100\n300\n500\n700\n',
  'found.beats.csv': 'sample,time_s,confidence\n110,0.22,1\n300,0.6,1\n540,1.08,1\n700,1.4,1\n900,1.8,1\n',
  'none.beats.csv': 'sample,time_s,confidence\n',
  'clock.csv': 'time\n10:15:00.200\n10:15:00.600\n',
  'from-one.txt': '101\n301\n501\n701\n',
  'B1_Fetal_R_01.txt': '100\t1\r\n300\t1\r\n500\t0\r\n700\t1\r\n',
};
const run = (call) => runPinard(['score', ...call.split(' ')], { cwd: dirname(save(FILES)) });

it.each([
  ['truth.txt found.beats.csv', { tp: 3, fp: 2, fn: 1, sensitivity: 75, ppv: 60, f1: 600 / 9 }],
  ['truth.txt found.beats.csv --tolerance-ms 10', { tp: 2, fp: 3, fn: 2 }],
  ['B1_Fetal_R_01.txt none.beats.csv', { tp: 0, fp: 0, fn: 4, f1: 0 }],
  ['B1_Fetal_R_01.txt found.beats.csv --skip-unverifiable', { tp: 3, fn: 0, leftOut: { referenceBeats: 1 } }],
  ['truth.txt from-one.txt --rate 500 --test-from 1 --tolerance-ms 0', { tp: 4, f1: 100 }],
])('scores %s', async (call, expected) => {
  expect(JSON.parse((await run(`${call} --json`)).stdout)).toMatchObject(expected);
});

it('never guesses a rate that neither file states', async () => {
  expect(await run('truth.txt from-one.txt')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/truth\.txt.*--rate/),
  });
});

it('warns of beats in clock time, which share no stretch with the reference', async () => {
  expect((await run('found.beats.csv clock.csv')).stderr).toMatch(/share no stretch of time/);
});

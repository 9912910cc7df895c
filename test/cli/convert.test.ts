import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { int16, save } from '../formats/fixtures.ts';
import { runPinard } from '../support/runPinard.ts';

const RECORD = {
  'r.hea': 'r 2 500 2\nr.dat 16 200/mV 16 0 0 0 0 AECG1\nr.dat 16 10/mmHg 16 0 0 0 0 Toco\n',
  'r.dat': int16([3, 125, -32768, 130]),
};

it('writes time, then voltages in µV with missing samples empty, also by way of EDF', async () => {
  const cwd = dirname(save(RECORD));
  expect((await runPinard(['convert', 'r', 'new/r.edf'], { cwd })).status).toBe(0);
  expect((await runPinard(['convert', 'new/r.edf', 'r.csv'], { cwd })).status).toBe(0);
  expect(readFileSync(join(cwd, 'r.csv'), 'utf8')).toBe('time_s,AECG1,Toco [mmHg]\n0,15,12.5\n0.002,,13\n');
});

it('takes an unknown ending for a wrong call, and a source as target for a failure', async () => {
  const cwd = dirname(save(RECORD));
  expect((await runPinard(['convert', 'r', 'r.xlsx'], { cwd })).status).toBe(2);
  expect(await runPinard(['convert', 'r.dat', 'r.hea'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('would replace'),
  });
});

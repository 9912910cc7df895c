import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { findRecordings } from '../../src/main/files/findRecordings.ts';
import { findReferences } from '../../src/main/files/findReferences.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { int16, open, samplesOf, save } from './fixtures.ts';

const INTEGERS = Array.from({ length: 8 * 600 }, (_, i) => ((i * 331) % 5001) - 2500);
const CHANNELS = Array.from({ length: 8 }, (_, c) => INTEGERS.filter((_, i) => i % 8 === c).map((n) => n / 10));
const TEXT = INTEGERS.map((n, i) => (n / 10).toFixed(1).replace('.', ',') + (i % 8 === 7 ? '\r\n' : '\t')).join('');
const describeSets = ({ sets }) => sets.map(({ heart, beats }) => [heart, [...beats.samples], [...beats.flags]]);

function recordFolder(name, files) {
  const folder = join(scratchFolder(), name);
  mkdirSync(folder);
  save(files, folder);
  return folder;
}

const pregnancy = () =>
  recordFolder('B1_Pregnancy_01', {
    'B1_abSignals_01.ecg': int16(INTEGERS).swap16(),
    'B1_abSignals_01.txt': TEXT,
    'B1_Fetal_R_01.txt': '100\t1\r\n320\t0\r\n',
    'B1_Maternal_R_01.txt': '50\r\n450\r\n',
  });

it.each(['', 'B1_abSignals_01.ecg', 'B1_abSignals_01.txt', 'B1_Fetal_R_01.txt'])(
  'opens a B1 record by its folder and "%s"',
  async (file) => {
    const recording = await open(join(pregnancy(), file));
    expect([recording.rate, samplesOf(recording)]).toEqual([500, CHANNELS]);
    expect(recording.channels.map(({ role }) => role)).toEqual([
      ...Array(4).fill('abdominal'),
      ...Array(4).fill('derived'),
    ]);
    expect(describeSets(await findReferences(recording))).toEqual([
      ['fetal', [100, 320], [1, 2]],
      ['maternal', [50, 450], [0, 0]],
    ]);
  },
);

it('counts the fetal beats and the scalp signal of a B2 record at 1 kHz', async () => {
  const recording = await open(
    recordFolder('B2_Labour_03', {
      'B2_abSignals_03.ecg': int16(INTEGERS).swap16(),
      'B2_dFECG_03.ecg': int16(INTEGERS.slice(0, 2400)).swap16(),
      'B2_Fetal_R_03.txt': '200\r\n1100\r\n',
    }),
  );
  expect(recording).toMatchObject({ name: 'B2_Labour_03', rate: 500, length: 600 });
  expect(recording.channels.slice(8)).toMatchObject(Array(2).fill({ role: 'scalp', rate: 1000, length: 1200 }));
  expect(describeSets(await findReferences(recording))).toEqual([['fetal', [100, 550], [0, 0]]]);
});

it('finds a record once, however many of its files are named', () => {
  const folder = pregnancy();
  expect(findRecordings([dirname(folder), join(folder, 'B1_abSignals_01.txt')])).toEqual([folder]);
});

import { readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findRecordings } from '../../src/main/files/findRecordings.ts';
import { findReferences } from '../../src/main/files/findReferences.ts';
import { readBeatFile } from '../../src/main/files/readBeatFile.ts';
import { hasPython, python } from '../support/python.ts';
import { hasSharedData, sharedData } from '../support/sharedData.ts';
import { int16, open, save } from './fixtures.ts';

const RECORD = { 'r.hea': 'r 1 1000 2000\nr.dat 16', 'r.dat': int16(Array(2000).fill(0)) };
const timesOf = ({ beats }) => Array.from(beats.samples, (sample) => sample / beats.rate);

describe('a list of beats', () => {
  it.each([
    ['samples', '355\n794\n1295\n'],
    ["MATLAB's exponents", '   3.5500000e+02\r\n   7.9400000e+02\r\n   1.2950000e+03\r\n'],
    ['one row', '[355, 794, 1295]'],
    ['seconds', '0.355\n0.794\n1.295'],
    ['seconds with decimal commas', '0,355\n0,794\n1,295'],
    ['milliseconds', 'Time (ms)\n355\n794\n1295'],
    ['samples that say they count from 1', 'sample (1-based)\n356\n795\n1296'],
    ['samples from 1 beside their times', 'sample;time\n356;0,355\n795;0,794\n1296;1,295'],
    ['a numbered table', ',R peak,RR\n0,355,\n1,794,439\n2,1295,501'],
    ["pandas's series", ',0\n0,355\n1,794\n2,1295'],
    ['a table with a word in its first row', 'sample,time_s\n355,about 0.4\n794,0.794\n1295,1.295'],
    ['UTF-16', Buffer.from('\ufeffbeats\r\n355\r\n794\r\n1295\r\n', 'utf16le')],
    [
      "rdann's listing",
      '  Time   Sample #  Type  Sub Chan  Num\n0:00.100  100  +  0 0 0\n0:00.355  355  N  0 0 0\n0:00.794  794  N  0 0 0\n0:01.295  1295  V  0 0 0',
    ],
  ])('reads from %s', async (_, content) => {
    expect(timesOf(await readBeatFile(save({ 'r.fqrs.txt': content, ...RECORD })))).toEqual([0.355, 0.794, 1.295]);
  });

  it.each([
    ['columns', 'maternal,fetal\n500,355\n1300,794\n,1295'],
    ['rows', 'sample,type\n355,fQRS\n500,mQRS\n794,fQRS\n1295,fQRS\n1300,mQRS'],
  ])('keeps apart two hearts that it names in its %s', async (_, content) => {
    const path = save({ 'r.beats.txt': content, ...RECORD });
    expect(timesOf(await readBeatFile(path))).toEqual([0.355, 0.794, 1.295]);
    expect(timesOf(await readBeatFile(path, { heart: 'maternal' }))).toEqual([0.5, 1.3]);
    const { sets } = await findReferences(await open(`${dirname(path)}/r.hea`));
    expect(sets.map(({ heart, beats }) => `${heart} ${beats.samples.length}`)).toEqual(['fetal 3', 'maternal 2']);
  });

  it('says what is in doubt: a first line of 0, times with no unit, an array', async () => {
    const read = (name, content) => readBeatFile(save({ [name]: content, ...RECORD }));
    expect((await read('r.txt', '0\n355\n794')).warnings).toEqual([expect.stringMatching(/If it is a heading/)]);
    await expect(read('r.txt', 'time\n355\n794')).rejects.toThrow(/time_ms or sample/);
    await expect(read('r.npy', int16([355, 794, 0]))).rejects.toThrow(/Save them as text/);
  });

  it('takes its rate from its own two columns, and needs none when empty', async () => {
    const { beats } = await readBeatFile(
      save({ 'x.csv': 'sample,time_s,confidence\n77,0.213889,0.5\n370,1.027778,1\n' }),
    );
    expect([beats.rate, ...beats.samples, ...beats.confidence]).toEqual([360, 77, 370, 0.5, 1]);
    expect(timesOf(await readBeatFile(save({ 'x.csv': 'sample,time_s,confidence\n' })))).toEqual([]);
  });

  it.each([
    ['samples at no known rate', '355\n794\n', /x\.txt counts samples.*--rate/],
    ['a word among the beats', '355\n794\noops\n1295\n1700', /Line 3 of x\.txt has "oops"/],
    ['a recording', 'time_s,a\n0,5\n0.001,-3\n0.002,4\n0.003,1', /x\.txt is no list of beats/],
    ['prose', 'Nothing was marked on this day.', /x\.txt is no list of beats/],
  ])('refuses %s', async (_, content, message) => {
    await expect(readBeatFile(save({ 'x.txt': content }))).rejects.toThrow(message);
  });
});

describe('beside a recording', () => {
  it('beat files become sets, and beats past the end and broken files become warnings', async () => {
    // N after 300, a rhythm mark after 100 more, N after 300 more, and the end mark.
    const annotations = int16([1024 + 300, 28 * 1024 + 100, 1024 + 300, 0]);
    const path = save({
      ...RECORD,
      'r.fqrs': annotations,
      'r.mqrs.txt': '100\n900\n2500',
      'r.qrs': annotations.subarray(0, 5),
      'r.notes': 'Slept well.',
    });
    const { sets, warnings } = await findReferences(await open(path));
    expect(sets.map(({ name, heart, beats }) => [name, heart, ...beats.samples])).toEqual([
      ['fqrs', 'fetal', 300, 700],
      ['mqrs.txt', 'maternal', 100, 900],
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/1 of the 3 beats in r\.mqrs\.txt lie past the end/),
      expect.stringMatching(/r\.qrs is cut short/),
    ]);
  });

  it('a beat file that is named with its recording is no recording, and one named alone is kept', () => {
    const path = save({ ...RECORD, 'r.fqrs': int16([0]) });
    const [signals, beats] = ['dat', 'fqrs'].map((extension) => path.replace(/hea$/, extension));
    expect([findRecordings([signals, beats, path]), findRecordings([beats])]).toEqual([[signals], [beats]]);
  });

  it("Pinard's own results are neither references nor recordings, but a broken recording is found", async () => {
    const results = {
      'r.json': '{}',
      'r.beats.csv': 'sample,time_s,confidence\n5,0.005,1\n',
      'r_fecg.hea': RECORD['r.hea'],
    };
    const others = {
      'README.txt': 'About',
      'subjects.csv': 'record,age\nr,30',
      'marks.csv': '355\n794\n',
      'lost.dat': RECORD['r.dat'],
      'empty.edf': '',
    };
    const path = save({ ...RECORD, ...results, ...others });
    expect((await findReferences(await open(path))).sets).toEqual([]);
    expect(findRecordings([dirname(path), path]).map((found) => basename(found))).toEqual([
      'empty.edf',
      'lost.dat',
      'r.hea',
    ]);
  });
});

describe.skipIf(!hasSharedData)('the public data', () => {
  it('has no recording or beat file that fails to open', async () => {
    // 1003.hea comes without its signals.
    const paths = findRecordings([sharedData()]).filter((path) => !path.endsWith('1003.hea'));
    expect(paths.length).toBeGreaterThan(70);
    for (const path of paths) {
      const recording = await open(path, path.includes('nstdb') ? { rate: 360 } : {});
      expect(recording.channels[0].read(recording.length - 1, recording.length), path).toHaveLength(1);
      expect((await findReferences(recording)).sets.length > 0, path).toBe(/cinc2013|adfecgdb|a01|100\.hea/.test(path));
    }
    for (const name of readdirSync(sharedData('cinc2013-maternal'))) {
      expect(
        timesOf(await readBeatFile(sharedData(`cinc2013-maternal/${name}`), { rate: 1000 })).length,
        name,
      ).toBeGreaterThan(50);
    }
  });

  it.skipIf(!hasPython('wfdb'))("has the beats that PyPI's wfdb finds", async () => {
    const paths = [
      'cinc2013/a01.fqrs',
      'adfecgdb/r01.edf.qrs',
      'formats/wfdb/100.atr',
      'formats/wfdb/1003.atr',
      'formats/wfdb/huge.qrs',
    ].map(sharedData);
    const script = `
import wfdb
files = [wfdb.rdann(*path.rsplit('.', 1)) for path in given]
print(json.dumps([[f.fs, [int(s) for s, y in zip(f.sample, f.symbol) if y in 'NLRBAaJSVrFejnE/fQ?']] for f in files]))`;
    for (const [i, [rate, samples]] of python(script, paths).entries()) {
      const { beats } = await readBeatFile(paths[i], { fallbackRate: 1 });
      expect([beats.rate, [...beats.samples]], paths[i]).toEqual([rate ?? 1, samples]);
    }
  });
});

describe('an untidy folder', () => {
  it('gives its recordings after a study was created in it, also one with channels as rows', () => {
    const row = Array.from({ length: 2000 }, (_, i) => (i * 37) % 11).join(' ');
    const folder = dirname(save({ ...RECORD, 'study.sqlite': '', 'rows.txt': `${row}\n${row}\n` }));
    expect(findRecordings([folder]).map((path) => basename(path))).toEqual(['r.hea', 'rows.txt']);
  });

  it('tells that a renamed signal file is not in its header', async () => {
    await expect(open(save({ 'new.dat': RECORD['r.dat'], 'new.hea': RECORD['r.hea'] }))).rejects.toThrow(
      /new.hea does not list new.dat/,
    );
  });
});

import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { byteSourceOf } from '../../src/core/formats/byteSource.ts';
import { readTable } from '../../src/core/formats/table/readTable.ts';
import { roleOfChannel } from '../../src/core/recording/roleOfChannel.ts';
import { findReferences } from '../../src/main/files/findReferences.ts';
import { hasSharedData, sharedData } from '../support/sharedData.ts';
import { largestDifference, open, samplesOf, save } from './fixtures.ts';

const A = [1.5, -2.25, 1300.5, 4, -0.5, 6.75];
const B = [-7, 8.5, 9, -10.25, 11, 12.5];
const rows = (time, delimiter = ',') =>
  A.map((a, i) => [...(time ? [time(i)] : []), a, B[i]].join(delimiter)).join('\n');
const seconds = (i) => (i / 500).toFixed(3);
const PLAIN = `Time (s),Left (µV),Right (µV)\n${rows(seconds)}\n`;
const commas = (text) => text.replaceAll('.', ',');
const openText = (content, options) => open(save({ 'ward.csv': content }), options);

describe('a table as people save it', () => {
  it.each([
    ['plainly', PLAIN],
    ['with a byte-order mark and CRLF', `\ufeff${PLAIN.replaceAll('\n', '\r\n')}`],
    ['with bare CRs', PLAIN.replaceAll('\n', '\r')],
    ['as UTF-16', Buffer.from(`\ufeff${PLAIN.replaceAll(',', '\t')}`, 'utf16le')],
    ['as big-endian UTF-16 with no mark', Buffer.from(PLAIN, 'utf16le').swap16()],
    ['in a Windows code page', Buffer.from(PLAIN, 'latin1')],
    ['with semicolons and decimal commas', commas(PLAIN.replaceAll(',', ';'))],
    ['with quoted decimal commas', commas(PLAIN.replace(/[^,\n]+/g, '"$&"'))],
    ['with spaces and decimal commas', commas(PLAIN.replaceAll(',', '   '))],
    ['with grouped thousands', PLAIN.replace('1300.5', '"1,300.5"')],
    ['with a delimiter at each line end', PLAIN.replaceAll('\n', ',\n')],
    [
      'with titles and empty rows',
      `Ward 3, bed 12\nPatient,1234\n\n${PLAIN.replace('\n0.004', '\n\n,,\n0.004')},,\nEnd\n`,
    ],
    ['with a units row', `'Elapsed time','Left','Right'\n'seconds','uV','uV'\n${rows(seconds)}`],
    ['with a units row of dashes', PLAIN.replace('\n', '\n-,-,-\n')],
    ['with headings of two lines', PLAIN.replace(/(\w+) \(µV\)/g, '"$1\n(µV)"')],
    ["with NumPy's commented header", `# t Left_uV Right_uV\n${rows((i) => (i / 500).toExponential(18), ' ')}`],
    ['with milliseconds', `time_ms,Left [uV],Right [uV]\n${rows((i) => 2 * i)}`],
    [
      'with clock time over midnight',
      `Clock,Left_uV,Right_uV\n${rows((i) => new Date(86399996 + 2 * i).toISOString())}`,
    ],
    ['with a counter before the time', `,time,Left_uV,Right_uV\n${rows((i) => `${i},${seconds(i)}`)}`],
    ['with the rate in a title', `Sampling rate: 500 Hz\nSample,Left_uV,Right_uV\n${rows((i) => i + 1)}`],
  ])('reads the same when saved %s', async (_, content) => {
    const recording = await openText(content);
    expect(samplesOf(recording)).toEqual([A, B]);
    expect(recording.channels.map(({ label, unit, rate }) => `${label} ${unit} ${rate}`)).toEqual([
      'Left uV 500',
      'Right uV 500',
    ]);
  });

  it.each([
    ['no time column', `a,b\n${rows()}`],
    ['no header', rows()],
    ["pandas's numbered header", `,0,1\n${rows((i) => i)}`],
    ['an unlabelled counter', rows((i) => i + 1)],
    ['a time in no stated unit', `time,a,b\n${rows((i) => 2 * i)}`],
    ['a time that goes back', `time_s,a,b\n${rows((i) => seconds(i % 4))}`],
  ])('asks for the rate of a table with %s', async (_, content) => {
    await expect(openText(content)).rejects.toMatchObject({ need: { option: 'rate' }, message: /ward\.csv.*--rate/ });
    expect(samplesOf(await openText(content, { rate: 250 }))).toEqual([A, B]);
  });

  it.each([360, 256, 800, 977, 2048])('finds %d Hz in times that are rounded to milliseconds', async (rate) => {
    const lines = Array.from({ length: 10 * rate }, (_, i) => `${(i / rate).toFixed(3)},${i % 7}`);
    expect(await openText(lines.join('\n'))).toMatchObject({ rate, length: lines.length, warnings: [] });
  });

  it('keeps missing cells and lost rows as missing samples', async () => {
    const recording = await openText('t,a,b\n0,1,-\n0.001,NaN,2\n0.002,,3\n0.003,4,4\n0.006,5,5\n0.007,6,6\n');
    expect(samplesOf(recording)).toEqual([
      [1, NaN, NaN, 4, NaN, NaN, 5, 6],
      [NaN, 2, 3, 4, NaN, NaN, 5, 6],
    ]);
  });

  it('does not take a slow wave for a time column', async () => {
    const lines = Array.from({ length: 8000 }, (_, i) => `${(100 * Math.sin(i / 1000)).toFixed(3)},1.5`);
    expect((await openText(lines.join('\n'), { rate: 1000 })).channels).toHaveLength(2);
  });

  it('reads one column with decimal commas as one channel', async () => {
    expect(samplesOf(await openText(commas(A.join('\n')), { rate: 500 }))).toEqual([A]);
  });

  it('warns when the given rate is not that of the time column', async () => {
    expect(await openText(PLAIN, { rate: 250 })).toMatchObject({
      rate: 250,
      warnings: [expect.stringMatching(/500 Hz.*250 Hz/)],
    });
  });

  it('leaves out a column of notes and a cut last line, and says so', async () => {
    const recording = await openText(
      `t,a,b,note\n${rows(seconds)
        .replace('8.5', '8.5,cough')
        .replaceAll(/(?<!cough)$/gm, ',')}\n0.012,3`,
    );
    expect(samplesOf(recording)).toEqual([A, B]);
    expect(recording.warnings.join()).toMatch(/cut short.*"cough"/);
  });

  it.each([
    ['a word among numbers', PLAIN.replace('-10.25', '1O.25'), /Line 5 of ward\.csv has "1O\.25" in column 3/],
    ['a line with a cell too many', PLAIN.replace('-10.25', '-10,25'), /Line 5 of ward\.csv has more cells/],
    ['a table of beats', 'sample,time_s,confidence\n200,0.4,1\n400,0.8,1\n600,1.2,1\n', /If it lists beats/],
    ['prose', 'Notes\n1 2\nSlept well.\nAte.\n3 4\nWalked.\nRead.\n', /no table of samples/],
    ['only a header', 'time,a,b\n', /no rows of numbers/],
    ['300 channels', `${'1.5,'.repeat(300)}\n`.repeat(9), /limit is 256/],
  ])('refuses %s', async (_, content, message) => {
    await expect(openText(content, { rate: 500 })).rejects.toThrow(message);
  });

  it.each(['utf8', 'utf16le'])('reads megabytes of %s without losing a row between blocks', async (encoding) => {
    const values = Array.from({ length: 120_000 }, (_, i) => ((i * 7919) % 2001) / 8 - 125);
    const recording = await openText(
      Buffer.from(
        values.map((value, i) => `${seconds(i)};${i < 5000 ? value.toFixed(15) : value}\r\n`).join(''),
        encoding,
      ),
    );
    expect(largestDifference(samplesOf(recording)[0], values)).toBe(0);
  });

  it('parses any number of up to 15 digits as JavaScript does', async () => {
    const number = fc.double({ min: -1e14, max: 1e14, noNaN: true }).map((value) => Number(value.toPrecision(15)) + 0);
    const property = fc.property(
      fc.array(number, { minLength: 4 }),
      fc.constantFrom(',', ';', '\t', ' '),
      (values, delimiter) => {
        const text = [['time_s', 'ecg'], ...values.map((value, i) => [seconds(i), value])]
          .map((row) => row.join(delimiter))
          .join('\n');
        const [channel] = readTable(byteSourceOf('x.csv', Buffer.from(text)), {}).channels;
        expect([...channel.read(0, channel.length)]).toEqual(values);
      },
    );
    await fc.assert(property);
  });
});

it.each([
  ['abdominal', 'AECG1,Abdomen_4,ECG,MLII,V5,ch1,column 3,FECG,Maternal abdomen'],
  ['scalp', 'Direct_1,dFECG,Scalp,FSE'],
  ['thoracic', 'Thorax_2,chest,MECG'],
  ['derived', 'Extracted_1,Clean_fecg1_3'],
  ['other', 'RESP,PLETH,SpO2,Toco,FHR1,EEG Fpz-Cz'],
])('gives the role %s to %s', (role, labels) => {
  for (const label of labels.split(',')) expect(roleOfChannel(label, 'uV'), label).toBe(role);
  expect(roleOfChannel('AECG1', 'mmHg')).toBe('other');
});

describe.skipIf(!hasSharedData)('the sample tables', () => {
  it('a01.csv has the samples and beats of a01.hea', async () => {
    const [text, binary] = [await open(sharedData('formats/text/a01.csv')), await open(sharedData('cinc2013/a01.hea'))];
    expect(largestDifference(samplesOf(text).flat(), samplesOf(binary).flat())).toBe(0);
    expect((await findReferences(text)).sets[0].beats).toEqual((await findReferences(binary)).sets[0].beats);
  });

  it('DaISy has 8 channels at the rate of its time column', async () => {
    const { rate, length, channels } = await open(sharedData('daisy/foetal_ecg.dat'));
    expect([rate, length, channels.length, channels[0].read(0, 1)[0]]).toEqual([500, 2500, 8, 0.14464]);
  });
});

describe('a table from an instrument or a script', () => {
  const CHANNELS = [37, 41].map((stride) => Array.from({ length: 3000 }, (_, i) => ((i * stride) % 201) / 2 - 50));
  const table = (line) => CHANNELS[0].map((a, i) => line(i, a, CHANNELS[1][i])).join('\n');
  const plain = table((_, a, b) => `${a}\t${b}`);

  it.each([
    ['Abtastrate: 1.000 Hz', 1000],
    ['Sampling rate: 1,000 Hz', 1000],
    ['Sampling rate: 500.000 Hz', 500],
    ['Sampling rate: 1,024 kHz', 1024],
    ['Sampling rate (kHz): 0.5', 500],
    ['Sample rate\t250', 250],
    ['fs = 1.000000e+03', 1000],
    ['Interval=\t0.002 s', 500],
    ['0.5 msec/sample', 2000],
  ])('takes its rate from the title %j', async (title, rate) => {
    expect((await openText(`${title}\nK1\tK2\n${plain}`)).rate).toBe(rate);
  });

  it.each([
    ['a last column of times with no heading', table((i, a, b) => `${a},${b},${i / 500}`)],
    ['a last time stamp that stands still', `a,b,Timestamp\n${table((_, a, b) => `${a},${b},1.7E9`)}`],
    ['a counter of four bits', table((i, a, b) => `${i % 16},${a},${b}`)],
    ['several delimiters at each line end', `a;b\n${table((_, a, b) => `${a};${b};;;`)}`],
    ['the number of samples above each column', `CH1\tCH2\n3000\t3000\n${plain}`],
    ['channels as rows', CHANNELS.join('\n')],
    [
      'labelled channels as rows',
      `time;${CHANNELS[0].map((_, i) => i / 500).join(';')}\n${CHANNELS.map((row, c) => `A${c};${row.join(';')}`).join('\r\n')}`,
    ],
  ])('gives only its samples with %s', async (_, content) => {
    expect(samplesOf(await openText(content, { rate: 500 }))).toEqual(CHANNELS);
  });

  it('reads a very long row below a comment', async () => {
    const row = Array(8).fill(CHANNELS[0]).flat();
    expect(samplesOf(await openText(`# ward 3\n${row.join(' ')}\n`, { rate: 500 }))).toEqual([row]);
  });

  it("takes no sample from the header of pandas's series", async () => {
    expect(samplesOf(await openText(`,0\n${table((i, a) => `${i},${a}`)}`, { rate: 500 }))).toEqual([CHANNELS[0]]);
  });

  it('keeps the place of rows that a wrapping counter skips', async () => {
    const lines = table((i, a, b) => `${i % 256},${a},${b}`).split('\n');
    const [first] = samplesOf(await openText(lines.toSpliced(510, 4).join('\n'), { rate: 500 }));
    expect(first).toEqual(CHANNELS[0].toSpliced(510, 4, NaN, NaN, NaN, NaN));
  });

  it('finds 2048 Hz in little over a second of rounded times', async () => {
    expect((await openText(table((i, a, b) => `${(i / 2048).toFixed(3)},${a},${b}`))).rate).toBe(2048);
  });
});

import { describe, expect, it } from 'vitest';
import { readAll } from '../../src/core/recording/recording.ts';
import { findReferences } from '../../src/main/files/findReferences.ts';
import { hasPython, python } from '../support/python.ts';
import { hasSharedData, sharedData } from '../support/sharedData.ts';
import { edfFile, largestDifference, open, samplesOf, save } from './fixtures.ts';

const SIGNAL = {
  records: [
    [10, 20],
    [-32768, 40],
    [50, 60],
  ],
};
const VALUES = [1, 2, -3276.8, 4, 5, 6];
const annotations = (...records) => ({ label: 'EDF Annotations', records });
const openEdf = (bytes, options) => open(save({ 'r.edf': bytes }), options);

describe('reading EDF', () => {
  it('takes the lowest integer for a real sample, and gives each channel its rate and role', async () => {
    const scalp = { label: 'Direct_1', unit: 'mV', records: Array(3).fill([1, 2, 3, 4]) };
    const recording = await openEdf(edfFile([scalp, SIGNAL]));
    expect(samplesOf(recording)[1]).toEqual(VALUES);
    expect(recording).toMatchObject({ rate: 2, length: 6, warnings: [] });
    expect(recording.channels[0]).toMatchObject({ rate: 4, role: 'scalp', unit: 'mV' });
  });

  it('turns the gaps of EDF+D into missing samples, and times beats from the first sample', async () => {
    const times = annotations('+0.25\x14\x14', '+1.25\x14\x14', '+3.75\x14\x14\0+4.25\x14QRS\x14Cough\x14');
    const recording = await openEdf(edfFile([SIGNAL, times], { variant: 'EDF+D' }));
    expect(samplesOf(recording)).toEqual([[1, 2, -3276.8, 4, NaN, NaN, NaN, 5, 6]]);
    expect([...(await findReferences(recording)).sets[0].beats.samples]).toEqual([8]);
  });

  it('keeps beats on their samples when the rate is overridden', async () => {
    const times = annotations('+0\x14\x14\0+2\x14QRS\x14', '+1\x14\x14', '+2\x14\x14');
    const recording = await openEdf(edfFile([SIGNAL, times], { variant: 'EDF+C' }), { rate: 500 });
    expect((await findReferences(recording)).sets[0].beats).toMatchObject({ rate: 500, samples: Float64Array.of(4) });
  });

  it.each([
    ['a Latin-1 µV', edfFile([{ ...SIGNAL, unit: 'µV' }]), /not ASCII/, 6],
    ['colons in the time', edfFile([SIGNAL], { time: '10:00:00' }), /start time/, 6],
    ['a decimal comma', edfFile([{ ...SIGNAL, low: '-3276,8' }], { duration: '1,0' }), /decimal comma/, 6],
    ['a record count of -1', edfFile([SIGNAL], { count: -1 }), /number of records/, 6],
    ['a cut last record', edfFile([SIGNAL]).subarray(0, -1), /last data record/, 4],
    ['an unused channel', edfFile([SIGNAL, { ...SIGNAL, low: 0, high: 0 }]), /minimum equal/, 6],
    ['an empty annotation channel', edfFile([SIGNAL, annotations([], [], [])]), /no samples/, 6],
  ])('reads a file with %s, and warns', async (_, bytes, warning, length) => {
    const recording = await openEdf(bytes);
    expect(samplesOf(recording)[0]).toEqual(VALUES.slice(0, length));
    expect(recording.channels[0].unit).toBe('uV');
    expect(recording.warnings).toEqual([expect.stringMatching(warning)]);
  });

  it.each([
    ['a foreign file', Buffer.alloc(2000, 7), /r\.edf does not start with an EDF/],
    ['a copy that lacks many records', edfFile([SIGNAL], { count: 60 }), /cut short.*3 whole data records of 60/],
    ['a claim of 49 hours', edfFile([SIGNAL], { count: 49 * 3600 }), /limit is 48 hours/],
    [
      'a gap of 49 hours',
      edfFile([SIGNAL, annotations('+0\x14', '+1\x14', '+176400\x14')], { variant: 'EDF+D' }),
      /48 hours/,
    ],
    ['257 channels', edfFile(Array(257).fill(SIGNAL)), /limit is 256/],
  ])('refuses %s', async (_, bytes, message) => {
    await expect(openEdf(bytes)).rejects.toThrow(message);
  });

  it.skipIf(!hasSharedData || !hasPython('pyedflib'))("gives pyedflib's values for the sample files", async () => {
    const paths = [
      'adfecgdb/r01.edf',
      'formats/edf/test_generator.bdf',
      'formats/edf/test_subsecond.edf',
      'formats/edf/test_utf8.edf',
    ].map(sharedData);
    const script = `
import pyedflib
files = [pyedflib.EdfReader(path) for path in given]
print(json.dumps([[f.readSignal(c)[::7].tolist() for c in range(f.signals_in_file)] for f in files]))`;
    for (const [i, signals] of python(script, paths).entries()) {
      const { channels } = await open(paths[i]);
      const differences = signals.map((theirs, c) =>
        largestDifference(
          readAll(channels[c]).filter((_, k) => k % 7 === 0),
          theirs,
        ),
      );
      expect(Math.max(...differences), paths[i]).toBeLessThan(1e-8);
    }
  });
});

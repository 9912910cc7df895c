import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readAll } from '../../src/core/recording/recording.ts';
import { findRecordings } from '../../src/main/files/findRecordings.ts';
import { hasPython, python } from '../support/python.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { hasSharedData, sharedData } from '../support/sharedData.ts';
import { int16, largestDifference, open, samplesOf, save } from './fixtures.ts';

const TWO_SIGNALS = 'r 2 500 3\r\nr.dat 16 10(5)/uV 16 0 0 0 0 ECG\r\nr.dat 16 100 16 0 0 0 0 ECG\r\n';
const DATA = int16([15, 100, -32768, 200, 25, -300]);

describe('reading WFDB', () => {
  it.each(['r.hea', 'r.dat', 'r'])('applies gain and baseline, and keeps missing samples, given %s', async (name) => {
    const recording = await open(join(dirname(save({ 'r.hea': TWO_SIGNALS, 'r.dat': DATA })), name));
    expect(samplesOf(recording)).toEqual([
      [1, NaN, 2],
      [1, 2, -3],
    ]);
    expect(recording).toMatchObject({ name: 'r', rate: 500, channels: [{ unit: 'uV' }, { unit: 'mV' }] });
  });

  it('reads any stretch of format 212, whose samples share bytes', async () => {
    // 1, -1, 2047, then a half-filled pair with -2048.
    const bytes = Buffer.from([0x01, 0xf0, 0xff, 0xff, 0x87, 0x00, 0x05, 0x00]);
    const [channel] = (await open(save({ 'r.hea': 'r 1 250\nr.dat 212 1', 'r.dat': bytes }))).channels;
    expect([...channel.read(1, 5)]).toEqual([-1, 2047, NaN, 5]);
  });

  it('matches the signals of segments by label, and leaves gaps missing', async () => {
    const path = save({
      'm.hea': 'm/4 2 250 5\nlayout 0\na 2\n~ 1\nb 2',
      'layout.hea': 'layout 2 250 0\n~ 0 1/uV 16 0 0 0 0 I\n~ 0 1/uV 16 0 0 0 0 II',
      'a.hea': 'a 1 250 2\na.dat 16 1/uV 16 0 0 0 0 II',
      'a.dat': int16([1, 2]),
      'b.hea': 'b 2 250 2\nb.dat 16 1/mV 16 0 0 0 0 II\nb.dat 16 2/uV 16 0 0 0 0 I',
      'b.dat': int16([3, 10, 4, 20]),
    });
    expect(samplesOf(await open(path))).toEqual([
      [NaN, NaN, NaN, 5, 10],
      [1, 2, NaN, 3000, 4000],
    ]);
    expect(findRecordings([dirname(path)])).toEqual([path]);
  });

  it('sums the parts of a FECGSYNDB mixture, and keeps the clean fetal signal', async () => {
    const part = (name, value) => ({
      [`s_${name}.hea`]: `s_${name} 34 250 2\n${`s_${name}.dat 16 1/nu 16 0 0 0 0 ECG\n`.repeat(34)}`,
      [`s_${name}.dat`]: int16(Array(68).fill(value)),
    });
    const path = save({ ...part('mecg', 100), ...part('fecg1', 20), ...part('noise1', 3) });
    const recording = await open(path);
    const roles = Object.groupBy(recording.channels, (channel) => channel.role);
    expect([recording.name, roles.abdominal.length, roles.thoracic.length]).toEqual(['s', 32, 2]);
    expect([...readAll(roles.abdominal[31]), ...readAll(roles.derived[31])]).toEqual([123, 123, 20, 20]);
    expect(findRecordings([dirname(path)])).toEqual([path]);
  });

  it.each([
    ['a cut signal file', { 'r.hea': TWO_SIGNALS, 'r.dat': DATA.subarray(0, 9) }, /r\.dat is cut short.*2 of the 3/],
    ['an absent signal file', { 'r.hea': TWO_SIGNALS }, /r\.hea needs the file r\.dat/],
    ['an absent header', { 'r.dat': DATA }, /put r\.hea beside it/],
    ['a foreign header', { 'r.hea': '<html>Not found</html>' }, /r\.hea is not a valid WFDB header/],
    ['no rate', { 'r.hea': 'r 1\nr.dat 16', 'r.dat': DATA }, /--rate/],
    ['49 hours', { 'r.hea': 'r 1 1000 176400000\nr.dat 16', 'r.dat': DATA }, /limit is 48 hours/],
    ['257 channels', { 'r.hea': 'r 257 1000 10' }, /limit is 256/],
    ['a segment that is the record itself', { 'r.hea': 'r/1 1 250 5\nr 5' }, /segments of its own/],
  ])('refuses %s', async (_, files, message) => {
    await expect(open(save(files))).rejects.toThrow(message);
  });
});

const READ_WITH_WFDB = `
import wfdb, numpy
for i, name in enumerate(given['records']):
    for c, signal in enumerate(wfdb.rdrecord(name, smooth_frames=False).e_p_signal):
        numpy.asarray(signal, '<f8').tofile(f"{given['out']}/{i}-{c}")
print('null')`;

describe.skipIf(!hasPython('wfdb'))("against PyPI's wfdb", () => {
  const expectSame = async (records) => {
    const out = scratchFolder();
    python(READ_WITH_WFDB, { records, out });
    for (const [i, record] of records.entries()) {
      for (const [c, channel] of (await open(record)).channels.entries()) {
        const theirs = new Float64Array(new Uint8Array(readFileSync(join(out, `${i}-${c}`))).buffer);
        expect(largestDifference(readAll(channel), theirs), `${record} ${channel.label}`).toBe(0);
      }
    }
  };

  it.skipIf(!hasSharedData)('gives the same values for every sample record', async () => {
    const names = '041s 100 100-no-len a103l binformats flacformats test01_00s test01_00s_frame test01_00s_skew';
    await expectSame([
      sharedData('cinc2013/a01'),
      ...names.split(' ').map((name) => sharedData(`formats/wfdb/${name}`)),
    ]);
  });

  it.skipIf(!hasPython('soundfile'))('gives the same values for long FLAC streams of several channels', async () => {
    const folder = scratchFolder();
    const script = `
import wfdb, numpy
for bits in (16, 24):
    digital = numpy.random.default_rng(1).integers(-2 ** (bits - 1), 2 ** (bits - 1), (30000, 3))
    wfdb.wrsamp(f'f{bits}', 1000, ['uV'] * 3, ['a', 'b', 'c'], d_signal=digital, fmt=[f'5{bits}'] * 3,
                adc_gain=[1] * 3, baseline=[0] * 3, write_dir=given)
print('null')`;
    python(script, folder);
    await expectSame([join(folder, 'f16'), join(folder, 'f24')]);
  });
});

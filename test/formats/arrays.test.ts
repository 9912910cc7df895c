import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { hasPython, python } from '../support/python.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import {
  matlabArray,
  matlabCompressed,
  matlabFile,
  matlabStructure,
  numpyFile,
  open,
  samplesOf,
  save,
} from './fixtures.ts';

const CHANNELS = [0, 1, 2].map((c) => Array.from({ length: 5000 }, (_, i) => ((i * (37 + c)) % 201) - 100));
const FS = matlabArray('fs', [1, 1], [500]);
const SIGNAL = matlabArray('ecg', [5000, 3], CHANNELS.flat());
const openMat = (elements, options) => open(save({ 'r.mat': matlabFile(...elements) }), options);

describe('reading MATLAB and NumPy', () => {
  it('takes the rate from fs, and passes over a list of beats', async () => {
    const recording = await openMat([
      matlabArray('qrs', [1, 3], [5, 205, 405]),
      matlabCompressed(deflateSync(SIGNAL)),
      FS,
    ]);
    expect([recording.rate, samplesOf(recording)]).toEqual([500, CHANNELS]);
  });

  it('asks which of several arrays is the signal', async () => {
    const elements = [SIGNAL, matlabArray('clean', [1, 5000], CHANNELS[1]), FS];
    await expect(openMat(elements)).rejects.toMatchObject({ need: { option: 'variable', choices: ['ecg', 'clean'] } });
    expect(samplesOf(await openMat(elements, { variable: 'clean' }))).toEqual([CHANNELS[1]]);
  });

  it('takes the rate from a time vector or a time column, and neither for a channel', async () => {
    const times = CHANNELS[0].map((_, i) => i / 250);
    for (const elements of [
      [SIGNAL, matlabArray('t', [1, 5000], times)],
      [matlabArray('x', [5000, 4], [times, ...CHANNELS].flat())],
      [matlabArray('x', [5000, 4], [...CHANNELS, times].flat())],
    ]) {
      const recording = await openMat(elements);
      expect([recording.rate, samplesOf(recording)]).toEqual([250, CHANNELS]);
    }
  });

  it('asks for the rate of a NumPy array', async () => {
    const path = save({ 'r.npy': numpyFile([3, 5000], CHANNELS.flat()) });
    await expect(open(path)).rejects.toMatchObject({ need: { option: 'rate' } });
    expect(samplesOf(await open(path, { rate: 500 }))).toEqual(CHANNELS);
  });

  // These arrays hold no samples, so a reader that inflated them first would call them damaged instead.
  it.each([
    [[1, 100_000_000], /limit is 48 hours/],
    [[300, 100_000], /limit is 256/],
    [[4, 80_000_000], /limit .* is 2048 MB/],
  ])('refuses a compressed array of %j by its header', async (shape, message) => {
    const claim = Buffer.concat([matlabArray('s', shape), Buffer.alloc(1 << 22)]);
    await expect(openMat([FS, matlabCompressed(deflateSync(claim))])).rejects.toThrow(message);
  });

  it('refuses a structure before it inflates a huge field to reach the rate behind it', async () => {
    const fields = { ecg: matlabArray('', [1, 100_000_000]), fs: matlabArray('', [1, 1], [500]) };
    const claim = Buffer.concat([matlabStructure('rec', fields, 8e8), Buffer.alloc(1 << 22)]);
    await expect(openMat([matlabCompressed(deflateSync(claim))])).rejects.toThrow(
      /rec in r.mat inflates past the limit/,
    );
  });

  it('joins channels that are saved under their own names, on request', async () => {
    const elements = [...CHANNELS.map((values, c) => matlabArray(`a${c}`, [5000, 1], values)), FS];
    await expect(openMat(elements)).rejects.toMatchObject({ need: { choices: ['a0', 'a1', 'a2', 'a0,a1,a2'] } });
    expect(samplesOf(await openMat(elements, { variable: 'a2,a0' }))).toEqual([CHANNELS[2], CHANNELS[0]]);
  });

  it('takes a rate that is given for each channel, unless they differ', async () => {
    expect((await openMat([SIGNAL, matlabArray('fs', [1, 3], [250, 250, 250])])).rate).toBe(250);
    await expect(openMat([SIGNAL, matlabArray('fs', [1, 3], [250, 250, 4])])).rejects.toThrow(/several rates/);
  });

  it('notices a changed byte in compressed samples', async () => {
    const stored = deflateSync(SIGNAL, { level: 0 });
    stored[50_000] ^= 1;
    await expect(openMat([FS, matlabCompressed(stored)]).then(samplesOf)).rejects.toThrow(/r\.mat is damaged/);
  });

  it.skipIf(!hasPython('scipy', 'h5py'))(
    'reads what SciPy, h5py and NumPy write, with channels as rows or columns',
    async () => {
      const folder = scratchFolder();
      const script = `
import h5py, numpy, os, scipy.io
os.chdir(given['folder'])
rows = numpy.array(given['channels'], float)
scipy.io.savemat('v4.mat', {'val': rows.astype('i2'), 'Fs': 500.0}, format='4')
scipy.io.savemat('v5.mat', {'x': rows.T.astype('f4'), 'fs': 500, 'note': 'text', 'cell': numpy.array([1, 'a'], object)})
scipy.io.savemat('v7.mat', {'rec': {'id': 'a', 'ecg': rows, 'sampling_rate': 500}}, do_compression=True)
for name, data in (('v73-rows.mat', rows), ('v73-columns.mat', rows.T.astype('i8'))):
    with h5py.File(name, 'w', userblock_size=512) as file:
        file.create_dataset('rec/ecg', data=data, compression='gzip')
        file['fs'] = [[500.0]]
        file['note'] = numpy.zeros((5000, 1), 'u2')
        file['note'].attrs['MATLAB_class'] = numpy.bytes_('char')
    with open(name, 'r+b') as file:
        file.write(b'MATLAB 7.3 MAT-file')
numpy.save('c.npy', numpy.ascontiguousarray(rows.T).astype('>i2'))
numpy.save('fortran.npy', numpy.asfortranarray(rows).astype('f4'))
print(json.dumps(os.listdir()))`;
      const names = python(script, { folder, channels: CHANNELS });
      expect(names).toHaveLength(7);
      for (const name of names) {
        const recording = await open(join(folder, name), name.endsWith('.npy') ? { rate: 500 } : {});
        expect([recording.rate, samplesOf(recording)], name).toEqual([500, CHANNELS]);
        expect([...recording.channels[2].read(70, 73)], name).toEqual(CHANNELS[2].slice(70, 73));
      }
    },
  );
});

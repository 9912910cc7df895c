import { deflateSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { edfFile, hdf5File, matlabArray, matlabCompressed, matlabFile, save } from '../formats/fixtures.ts';
import { runPinard } from '../support/runPinard.ts';

it('describes a recording as one JSON value', async () => {
  const records = [
    [1, 2],
    [3, 4],
  ];
  const path = save({
    'r01.edf': edfFile(
      [
        { label: 'Direct_1', records },
        { label: 'Abdomen_1', unit: 'mV', records },
      ],
      { duration: 0.004 },
    ),
  });
  const { status, stdout } = await runPinard(['info', path, '--json']);
  const channels = [
    { label: 'Direct_1', unit: 'uV', role: 'scalp' },
    { label: 'Abdomen_1', unit: 'mV', role: 'abdominal' },
  ];
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    { name: 'r01', rate: 500, samples: 4, channels, warnings: [] },
  ]);
});

it('asks for a rate that the file lacks, and takes only a sound one', async () => {
  const path = save({ 'ward3.csv': 'a,b\n5,2\n-1,7\n3,1\n' });
  const message =
    'error: ward3.csv has no time column, so its sampling rate is unknown. Give it with --rate, such as --rate 1000.\n';
  expect(await runPinard(['info', path])).toEqual({ status: 1, stdout: '', stderr: message });
  expect((await runPinard(['info', path, '--rate', '250'])).stdout).toContain('3 samples at 250 Hz');
  expect((await runPinard(['info', path, '--rate', 'fast'])).status).toBe(2);
});

it('loads the decoders of both kinds of MATLAB file once it is built', async () => {
  const values = [5, -2, 7, 1, 0, 3, -4, 2];
  const compressed = matlabFile(matlabCompressed(deflateSync(matlabArray('s', [4, 2], values))));
  for (const content of [compressed, await hdf5File(values)]) {
    const { stdout, stderr } = await runPinard(['info', save({ 'r.mat': content }), '--rate', '250']);
    expect(stdout, stderr).toContain('4 samples at 250 Hz');
  }
});

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { extract, InputError, METHODS, openRecording, readBeatFile, scoreBeats } from '../../src/package/index.ts';
import { recordingOf } from '../formats/fixtures.ts';
import { simulatedFile } from '../library/simulatedFile.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

test('the library finds the beats that the command line finds', async () => {
  const folder = scratchFolder();
  const path = await simulatedFile(folder, 'a.edf', 1, { seconds: 12, preset: 'clean' });
  await runPinard(['extract', path, '--channels', '1,3', '--out', folder]);
  const { beats } = await readBeatFile(join(folder, 'a.beats.csv'));

  const recording = await openRecording(path);
  let samples = 0;
  const result = await extract(recording, { channels: [1, 3], onWaveform: (piece) => (samples += piece.length) });
  recording.close();
  expect([result.method, samples]).toEqual([METHODS[0].id, 6000]);
  expect(result.fetal.samples.length).toBeGreaterThan(20);
  expect(scoreBeats(beats, result.fetal, 0.001).f1).toBe(100);
});

test.each([
  [{ method: 'best' }, /best/],
  [{ device: 'abacus' }, /no device "abacus"/],
  [{ threads: 0 }, /1 or more/],
  [{ channels: [2] }, /channel/],
  [{ method: 'template', models: ['models/unet'] }, /neither the method nor the denoiser/],
  [{ method: 'unet', models: ['models/unet', 'models/unet'] }, /second model/],
])('%j is refused', async (options, cause) => {
  const error = await extract(recordingOf({ values: new Array(10_000).fill(0) }), options).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
});

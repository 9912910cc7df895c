import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openRecording } from '../../src/main/files/openRecording.ts';
import { findModel } from '../../src/main/methods/findModel.ts';
import { denoiseToFile } from '../../src/main/results/denoiseToFile.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { writeSimulated } from '../support/studyFixtures.ts';

test('denoise refuses to replace a file before it has done any work', async () => {
  const folder = scratchFolder();
  const { path } = await writeSimulated(folder, 'r_1', { seconds: 2 });
  const recording = await openRecording(path);
  onTestFinished(() => recording.close());
  const model = await findModel('discogan');
  const options = { device: 'cpu', onProgress: vi.fn() };
  await expect(denoiseToFile(recording, model, path, options)).rejects.toThrow('would replace the recording');
  await expect(denoiseToFile(recording, model, join(folder, 'r 1.hea'), options)).rejects.toThrow('another file has');
  expect(options.onProgress).not.toHaveBeenCalled();
});

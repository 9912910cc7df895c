import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { signalOf } from '../../src/core/recording/recording.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { writeBeatFile } from '../../src/main/files/writeBeatFile.ts';
import { writeRecording } from '../../src/main/files/writeRecording.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { Study } from '../../src/main/study/Study.ts';
import { scratchFolder } from './scratchFolder.ts';

/** A study that stays open until the running test ends. */
export function openStudy(folder = join(scratchFolder(), 'study')) {
  const study = new Study(folder, { create: true });
  onTestFinished(() => study.close());
  return study;
}

/** Adds a recording of one channel with these samples at 1 kHz. */
export function addSamples(study, samples, { name = 'rec', channel = {}, ...addition } = {}) {
  const signal = signalOf(Float64Array.from(samples), 1000);
  const channels = [{ ...signal, label: 'A1', unit: 'uV', role: 'abdominal', ...channel }];
  const recording = { name, rate: 1000, length: signal.length, channels, warnings: [] };
  return addRecording(study, recording, { source: { path: `${name}.hea`, format: 'wfdb' }, ...addition });
}

export const ramp = (length, from = 0) => Array.from({ length }, (_, i) => from + i);

/** Writes a simulated WFDB record with its true fetal beats beside it, and returns its path and those beats. */
export async function writeSimulated(folder, name, options = {}) {
  const { recording, fetal } = simulate({ seed: 1, seconds: 12, rate: 500, preset: 'clean', ...options });
  const path = join(folder, `${name}.hea`);
  await writeRecording(recording, path);
  await writeBeatFile(fetal, join(folder, `${name}.fqrs`));
  return { path, fetal };
}

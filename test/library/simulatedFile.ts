import { join } from 'node:path';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { writeRecording } from '../../src/main/files/writeRecording.ts';

/** Writes 20 s of four channels at 500 Hz, with a fetus at 140 bpm unless told otherwise. Returns the path. */
export async function simulatedFile(folder, name, seed, settings = {}) {
  const path = join(folder, name);
  const { recording } = simulate({ seed, seconds: 20, rate: 500, fetalRateBpm: 140, ...settings });
  await writeRecording(recording, path);
  return path;
}

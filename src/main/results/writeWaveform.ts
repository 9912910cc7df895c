import { join } from 'node:path';
import { wfdbName } from '../../core/formats/wfdb/encodeWfdb.ts';
import type { Channel } from '../../core/recording/recording.ts';
import { moveIntoPlace } from '../../neural/moveIntoPlace.ts';
import { sha256 } from '../../neural/sha256.ts';
import { writeRecording } from '../files/writeRecording.ts';

/** Writes the fetal ECG of the result `name` as a WFDB record, and returns the names of its files. */
export async function writeWaveform(
  channel: Channel,
  folder: string,
  name: string,
  comments?: readonly string[],
): Promise<string[]> {
  // WFDB allows few characters in a signal file's name. The hash keeps two names apart that differ only in others.
  const hash = sha256(name).slice(0, 6);
  const record = `${wfdbName(name) === name ? name : `${wfdbName(name)}-${hash}`}_fecg`;
  const { rate, length } = channel;
  await writeRecording(
    { name: record, rate, length, channels: [channel], warnings: [] },
    join(folder, `${record}.hea`),
    { comments },
  );
  moveIntoPlace(join(folder, `${record}.hea`), join(folder, `${name}_fecg.hea`));
  return [`${record}.dat`, `${name}_fecg.hea`];
}

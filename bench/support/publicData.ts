import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Beats } from '../../src/core/beats/beats.ts';
import { readAll, type Recording, signalOf } from '../../src/core/recording/recording.ts';
import type { ReadOptions } from '../../src/core/formats/readOptions.ts';
import { packagePath } from '../../src/main/entryPoints.ts';
import { openRecording } from '../../src/main/files/openRecording.ts';
import { readBeatFile } from '../../src/main/files/readBeatFile.ts';

/** Holds the folders `cinc2013` and `adfecgdb`, as `pinard download` makes them. */
const DATA_FOLDER = process.env.PINARD_DATA ?? packagePath('../shared/data');

/** The set A records that have a sound reference and are no copy of an adfecgdb record. */
export const DEVELOPMENT_SET =
  'a01 a06 a07 a10 a21 a26 a27 a29 a30 a31 a32 a37 a39 a43 a45 a46 a48 a49 a50 a51 a55 a57 a59 a60 a63 a64 a68 a70 a73 a75'.split(
    ' ',
  );
export const ADFECGDB = ['r01', 'r04', 'r07', 'r08', 'r10'];

export interface Labelled {
  readonly recording: Recording;
  readonly reference: Beats;
}

export function dataPath(relative: string): string {
  return join(DATA_FOLDER, relative);
}

/** Whether a file of the public data is there. If not, it says which figures are left out. */
export function hasData(relative: string): boolean {
  const present = existsSync(dataPath(relative));
  if (!present)
    console.warn(`Left out: the figures that need ${dataPath(relative)}. PINARD_DATA names the data folder.`);
  return present;
}

/** A recording with all its samples in memory. */
export async function loadRecording(relative: string, options?: ReadOptions): Promise<Recording> {
  const opened = await openRecording(dataPath(relative), options);
  const { name, rate, length, warnings } = opened;
  const channels = opened.channels.map((channel) => ({ ...channel, ...signalOf(readAll(channel), channel.rate) }));
  opened.close();
  return { name, rate, length, warnings, channels };
}

/** A record of set A or of adfecgdb, by name, with its reference fetal beats. */
export async function loadLabelled(name: string): Promise<Labelled> {
  const [signal, beats] = ADFECGDB.includes(name)
    ? [`adfecgdb/${name}.edf`, `adfecgdb/${name}.edf.qrs`]
    : [`cinc2013/${name}.hea`, `cinc2013/${name}.fqrs`];
  const recording = await loadRecording(signal);
  return { recording, reference: (await readBeatFile(dataPath(beats), { rate: recording.rate })).beats };
}

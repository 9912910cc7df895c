import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { extractionInput } from '../../../core/extraction/extractionInput.ts';
import { InputError } from '../../../core/InputError.ts';
import { inMicrovolts } from '../../../core/recording/inMicrovolts.ts';
import { durationS, readAll, type Signal, signalOf } from '../../../core/recording/recording.ts';
import { bridgeGaps } from '../../../core/signal/gaps.ts';
import { labelledStretches } from '../../../neural/data/labelledStretches.ts';
import type { NoiseKind, Side } from '../../../neural/data/material.ts';
import type { NoiseRecords } from '../../../neural/data/NoiseBank.ts';
import type { TrainingRecord } from '../../../neural/data/trainingRecord.ts';
import { openRecording } from '../../files/openRecording.ts';
import { readBeatFile } from '../../files/readBeatFile.ts';
import { type PublicSplit, publicSubjectsOn } from './publicSubjects.ts';

const NOISE_FILES: Readonly<Record<NoiseKind, string>> = { wander: 'bw', motion: 'em', muscle: 'ma' };
/** The MATLAB copies of the noise records state no rate. */
const NOISE_RATE = 360;

/** One side's records of set A and adfecgdb, in memory. `folder` holds the sets as `pinard download` makes them. */
export async function publicRecords(
  folder: string,
  side: Side,
  split: PublicSplit = 'usual',
): Promise<TrainingRecord[]> {
  const records: TrainingRecord[] = [];
  for (const { subject, records: names } of publicSubjectsOn(side, split)) {
    for (const name of names) records.push(await publicRecord(folder, name, subject));
  }
  return records;
}

async function publicRecord(folder: string, name: string, subject: string): Promise<TrainingRecord> {
  const [set, signal, reference] = name.startsWith('r') ? ['adfecgdb', 'edf', 'edf.qrs'] : ['cinc2013', 'hea', 'fqrs'];
  const recording = await openRecording(findFile(folder, set, [`${name}.${signal}`]));
  try {
    const { beats } = await readBeatFile(findFile(folder, set, [`${name}.${reference}`]), { rate: recording.rate });
    const fetalS = Array.from(beats.samples, (sample) => sample / beats.rate);
    const scalp = recording.channels.find(({ role }) => role === 'scalp');
    return {
      name,
      subject,
      abdominal: extractionInput(recording).abdominal.map(inMemory),
      scalp: scalp && inMemory(inMicrovolts(scalp)),
      fetalS,
      teaches: labelledStretches(fetalS, durationS(recording)),
    };
  } finally {
    recording.close();
  }
}

function inMemory(signal: Signal): Signal {
  return signalOf(new Float32Array(readAll(signal)), signal.rate);
}

/** The three noise records of nstdb, as PhysioNet has them or as MATLAB files. */
export async function publicNoise(folder: string): Promise<NoiseRecords> {
  const read = async (kind: NoiseKind): Promise<Float32Array[]> => {
    const name = NOISE_FILES[kind];
    const path = findFile(folder, 'nstdb', [`${name}.hea`, `${name.toUpperCase()}.mat`]);
    const recording = await openRecording(path, { rate: NOISE_RATE });
    try {
      return recording.channels.map((channel) => new Float32Array(bridgeGaps(readAll(channel))));
    } finally {
      recording.close();
    }
  };
  return {
    rate: NOISE_RATE,
    tracks: { wander: await read('wander'), motion: await read('motion'), muscle: await read('muscle') },
  };
}

function findFile(folder: string, set: string, names: readonly string[]): string {
  const paths = names.map((name) => join(folder, set, name));
  const path = paths.find((candidate) => existsSync(candidate));
  if (path) return path;
  throw new InputError(`${paths[0]} is not there. Fetch its set with: pinard download ${set} --out ${folder}`);
}

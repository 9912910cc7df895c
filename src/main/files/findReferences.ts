import { dirname, join } from 'node:path';
import { type Beats, beatsAtRate, type Heart } from '../../core/beats/beats.ts';
import type { Segment } from '../../core/beats/segments.ts';
import { isFile } from './FileSet.ts';
import type { OpenedRecording } from './openRecording.ts';
import { readBeatFile } from './readBeatFile.ts';

export interface ReferenceSet {
  readonly name: string;
  readonly heart: Heart;
  /** At the recording's rate, and within its length. */
  readonly beats: Beats;
}

export interface References {
  readonly sets: readonly ReferenceSet[];
  readonly segments: readonly Segment[];
  readonly warnings: readonly string[];
}

export async function findReferences(recording: OpenedRecording): Promise<References> {
  const sets: ReferenceSet[] = [];
  for (const name of ['fqrs', 'mqrs', 'edf.qrs']) {
    const path = join(dirname(recording.sourceFiles[0]), `${recording.name}.${name}`);
    if (!isFile(path)) continue;
    const { beats } = await readBeatFile(path);
    sets.push({ name, heart: name === 'mqrs' ? 'maternal' : 'fetal', beats: beatsAtRate(beats, recording.rate) });
  }
  return { sets, segments: [], warnings: [] };
}

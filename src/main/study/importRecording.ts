import { resolve } from 'node:path';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { recognisePublicSet } from '../download/recognisePublicSet.ts';
import { findReferences } from '../files/findReferences.ts';
import { openRecording } from '../files/openRecording.ts';
import { storeOverviews } from '../tiles/storeOverviews.ts';
import { type AddedRecording, addRecording } from './addRecording.ts';
import type { RecordingLabels } from './Recordings.ts';
import type { Study } from './Study.ts';

export interface ImportItem extends Omit<RecordingLabels, 'name'> {
  readonly path: string;
  readonly readOptions?: ReadOptions;
}

/** Adds a recording from its files, with the beats and segments that lie beside it. */
export async function importRecording(
  study: Study,
  { path, readOptions, ...labels }: ImportItem,
  onProgress?: (share: number) => void,
): Promise<AddedRecording> {
  const recording = await openRecording(path, readOptions);
  try {
    const { sets, segments, warnings } = await findReferences(recording);
    const source = { path: resolve(path), format: recording.format, publicSet: recognisePublicSet(recording) };
    const added = await addRecording(study, recording, { source, labels, references: sets, segments, onProgress });
    await storeOverviews(study, added.recordingId);
    return { ...added, notes: [...(added.isNew ? recording.warnings : []), ...warnings, ...added.notes] };
  } finally {
    recording.close();
  }
}

import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { withCleanFetalEcg } from '../../core/comparison/waveformReference.ts';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { isFile } from '../files/FileSet.ts';
import { findReferences } from '../files/findReferences.ts';
import { type OpenedRecording, openRecording } from '../files/openRecording.ts';
import { type AddedRecording, addRecording } from '../study/addRecording.ts';
import type { Study } from '../study/Study.ts';

/** Imports a recording with its references, and with the clean fetal ECG that `pinard simulate` wrote beside it. */
export async function importWithTruth(
  study: Study,
  path: string,
  readOptions: ReadOptions,
): Promise<AddedRecording & { sourceFiles: string[] }> {
  const opened = [await openRecording(path, readOptions)];
  try {
    const [recording] = opened;
    const cleanPath = cleanRecordBeside(recording);
    if (cleanPath) opened.push(await openRecording(cleanPath, { rate: readOptions.rate }));
    const clean = opened.slice(1).filter(({ length }) => length === recording.length);
    const { sets: references, segments, warnings } = await findReferences(recording);
    const source = { path: resolve(path), format: recording.format };
    const added = await addRecording(study, withCleanFetalEcg(recording, clean), { source, references, segments });
    const sourceFiles = opened.flatMap((each) => each.sourceFiles);
    return { ...added, sourceFiles, notes: [...recording.warnings, ...warnings, ...added.notes] };
  } finally {
    for (const each of opened) each.close();
  }
}

/** `pinard extract --waveform` writes a record of the same name, and a method's output must not pass for the truth. */
function cleanRecordBeside({ location }: OpenedRecording): string | undefined {
  const path = join(location.folder, `${location.name}_fecg.hea`);
  return isFile(path) && /^#\s*Simulated by Pinard/m.test(readFileSync(path, 'utf8')) ? path : undefined;
}

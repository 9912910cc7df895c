import { join } from 'node:path';
import type { Marks } from '../../core/formats/edf/edfMarks.ts';
import { encodeSilesia } from '../../core/formats/silesia/encodeSilesia.ts';
import type { Recording } from '../../core/recording/recording.ts';
import { writeFiles, type WriteFilesOptions } from './writeFiles.ts';
import type { WrittenFiles } from './writeRecording.ts';

/** Writes the recording as record `number` of the Silesia layout, into a folder of its own within `parent`. */
export async function writeSilesia(
  recording: Recording & Pick<WriteFilesOptions, 'sourceFiles'>,
  parent: string,
  number: number,
  options: Marks & WriteFilesOptions = {},
): Promise<WrittenFiles & { readonly folder: string }> {
  const encoded = encodeSilesia(recording, number, options);
  const folder = join(parent, encoded.folder);
  const files = await writeFiles(folder, encoded.files, { sourceFiles: recording.sourceFiles, ...options });
  return { folder, files, warnings: encoded.warnings };
}

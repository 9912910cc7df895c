import { basename, dirname } from 'node:path';
import type { Beats } from '../../core/beats/beats.ts';
import { textFile } from '../../core/formats/encodedFiles.ts';
import { encodeBeatTable } from '../../core/formats/table/encodeBeatTable.ts';
import { encodeWfdbAnnotations } from '../../core/formats/wfdb/wfdbAnnotations.ts';
import { writeFiles } from './writeFiles.ts';

/** A table if the name ends in `.csv`, else WFDB annotations. `withFlags` forces a table's flag column on or off. */
export async function writeBeatFile(beats: Beats, path: string, options: { withFlags?: boolean } = {}): Promise<void> {
  const name = basename(path);
  const file = /\.csv$/i.test(name)
    ? textFile(name, encodeBeatTable(beats, options.withFlags))
    : { name, chunks: [encodeWfdbAnnotations(beats)] };
  await writeFiles(dirname(path), [file]);
}

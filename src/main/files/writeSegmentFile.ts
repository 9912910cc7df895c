import { basename, dirname } from 'node:path';
import type { Segment } from '../../core/beats/segments.ts';
import { textFile } from '../../core/formats/encodedFiles.ts';
import { encodeSegmentTable } from '../../core/formats/table/segmentTable.ts';
import { writeFiles } from './writeFiles.ts';

/** Named `NAME.segments.csv` and put beside the recording `NAME`, the table is imported with it. */
export async function writeSegmentFile(segments: readonly Segment[], rate: number, path: string): Promise<void> {
  await writeFiles(dirname(path), [textFile(basename(path), encodeSegmentTable(segments, rate))]);
}

import type { Segment } from '../../core/beats/segments.ts';
import { decodeText } from '../../core/formats/decodeText.ts';
import { checkSize, MOST_BEAT_FILE_BYTES } from '../../core/formats/limits.ts';
import { withFiles } from './FileSet.ts';

/** A table such as `writeSegmentFile` writes. */
export async function readSegmentFile(path: string): Promise<Segment[]> {
  const { readSegmentTable } = await import('../../core/formats/table/segmentTable.ts');
  return withFiles((files) => {
    const source = files.source(path);
    checkSize(source.name, source.size, MOST_BEAT_FILE_BYTES);
    return readSegmentTable(source.name, decodeText(source.read(0, source.size)));
  });
}

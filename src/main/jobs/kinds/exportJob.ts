import { join } from 'node:path';
import { exportRecord, type RecordExport } from '../../dataset/exportRecord.ts';
import { removeAbandoned } from '../../results/partialPaths.ts';
import type { JobContext, JobResult } from '../JobKind.ts';

export async function run(input: RecordExport, context: JobContext): Promise<JobResult> {
  removeAbandoned(input.folder);
  const { record, files, warnings } = await exportRecord(context.study(), input, context.onProgress);
  return { notes: [`Exported ${join(input.folder, record)} (${files.join(', ')}).`, ...warnings] };
}

import { join } from 'node:path';
import { exportRecord, type RecordExport } from '../../dataset/exportRecord.ts';
import { removeAbandoned } from '../../results/partialPaths.ts';
import type { JobContext, JobResult } from '../JobKind.ts';
import { withLock } from '../workLock.ts';

export async function run(input: RecordExport, context: JobContext): Promise<JobResult> {
  removeAbandoned(input.folder);
  const study = context.study();
  // Each export rewrites the folder's list of records.
  const { record, files, warnings } = await withLock(study.folder, `export ${input.folder}`, () =>
    exportRecord(study, input, context.onProgress),
  );
  return { notes: [`Exported ${join(input.folder, record)} (${files.join(', ')}).`, ...warnings] };
}

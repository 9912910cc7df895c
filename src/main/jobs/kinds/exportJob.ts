import { join } from 'node:path';
import { type ExportedRecord, exportRecord, type RecordExport } from '../../dataset/exportRecord.ts';
import { removeAbandoned } from '../../files/partialPaths.ts';
import { exportOnce } from '../exportOnce.ts';
import type { JobContext, JobResult } from '../JobKind.ts';
import { withLock } from '../workLock.ts';

export async function run(input: RecordExport, context: JobContext): Promise<JobResult> {
  removeAbandoned(input.folder);
  const study = context.study();
  // Each export rewrites the folder's list of records.
  const { record, files, warnings } = await withLock(study.folder, `export ${input.folder}`, () =>
    exportOnce<ExportedRecord>(context, input.folder, (beforePlacing) =>
      exportRecord(study, input, context.onProgress, beforePlacing),
    ),
  );
  return { notes: [`Exported ${join(input.folder, record)} (${files.join(', ')}).`, ...warnings] };
}

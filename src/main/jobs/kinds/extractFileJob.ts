import { extractToFiles, type FileExtraction } from '../../results/extractToFiles.ts';
import { holdYoungHeap } from '../holdYoungHeap.ts';
import type { JobContext, JobResult } from '../JobKind.ts';

export async function run(request: FileExtraction, { threadCount, onProgress }: JobContext): Promise<JobResult> {
  holdYoungHeap();
  const value = await extractToFiles(request, { threadCount, onProgress });
  // The warnings of a skipped recording were given when it was extracted.
  return { notes: value.skipped ? [] : value.warnings, value };
}

import { describeDownload, type DownloadRequest, downloadSet } from '../../download/downloadSet.ts';
import type { JobContext, JobResult } from '../JobKind.ts';

export async function run(request: DownloadRequest, { onProgress }: JobContext): Promise<JobResult> {
  const result = await downloadSet(request, { onProgress });
  return {
    notes: [
      describeDownload(request.path, result),
      ...result.warnings,
      'Its LICENSE.txt has the licence, and what to cite.',
    ],
  };
}

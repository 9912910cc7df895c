import type { DatasetOptions } from '../../dataset/datasetOptions.ts';
import { exportDataset } from '../../dataset/exportDataset.ts';
import type { DatasetReport } from '../../dataset/previewDataset.ts';
import { exportOnce } from '../exportOnce.ts';
import type { JobContext, JobResult } from '../JobKind.ts';

export async function run(
  { folder, options }: { folder: string; options: DatasetOptions },
  context: JobContext,
): Promise<JobResult> {
  const { results, failures, warnings } = await exportOnce<DatasetReport>(context, folder, (beforePlacing) =>
    exportDataset(context.study(), options, folder, { onProgress: context.onProgress, beforePlacing }),
  );
  const done = `Records written to ${folder}, read back and compared: ${results.length}.`;
  return { notes: [done, ...failures.map(({ input, error }) => `Left out ${input}: ${error}`), ...warnings] };
}

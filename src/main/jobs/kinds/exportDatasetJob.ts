import type { DatasetOptions } from '../../dataset/datasetOptions.ts';
import { exportDataset } from '../../dataset/exportDataset.ts';
import type { JobContext, JobResult } from '../JobKind.ts';

export async function run(
  { folder, options }: { folder: string; options: DatasetOptions },
  { study, onProgress }: JobContext,
): Promise<JobResult> {
  const { results, failures, warnings } = await exportDataset(study(), options, folder, { onProgress });
  const done = `Records written to ${folder}, read back and compared: ${results.length}.`;
  return { notes: [done, ...failures.map(({ input, error }) => `Left out ${input}: ${error}`), ...warnings] };
}

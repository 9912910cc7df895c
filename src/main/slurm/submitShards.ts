import type { BatchFolder, SlurmBatch } from './BatchFolder.ts';
import { sbatchArguments, taskScript } from './jobArray.ts';
import { sbatch } from './slurmCommands.ts';

/** Submits these shards as one job array, notes that in the batch, and returns the job's id. */
export async function submitShards(folder: BatchFolder, batch: SlurmBatch, shards: readonly number[]): Promise<string> {
  const args = sbatchArguments(folder, batch, shards);
  await folder.writeScript(taskScript(folder));
  const jobId = await sbatch(args);
  await folder.writeBatch({ ...batch, submissions: [...batch.submissions, { jobId, shards }] });
  return jobId;
}

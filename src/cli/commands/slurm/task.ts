import { Command, InvalidArgumentError } from 'commander';
import { inShard } from '../../../main/results/shard.ts';
import { BatchFolder } from '../../../main/slurm/BatchFolder.ts';
import { extractPlaces } from '../extract/extractPlaces.ts';
import { printSummary } from '../extract/summaryTable.ts';

/** Spares the shared disk a write for each recording. */
const RECORD_EVERY_MS = 5000;

export const command = new Command('task')
  .description('Run one shard of a batch. The batch script calls this.')
  .argument('<results>')
  .action(async (out: string) => {
    const { SLURM_ARRAY_JOB_ID: jobId, SLURM_ARRAY_TASK_ID: taskId } = process.env;
    if (!jobId || !taskId) throw new InvalidArgumentError('This runs only in a job array. Use "pinard slurm submit".');
    const folder = new BatchFolder(out);
    const { places, shardCount, request, lanes } = folder.readBatch();
    const shard = Number(taskId);
    const own = inShard(places, { number: shard, count: shardCount });
    let recordedMs = -Infinity;
    let recording = folder.writeRecord(jobId, shard, { finished: 0 });
    await recording;
    const onFinished = (finished: number): void => {
      if (performance.now() - recordedMs < RECORD_EVERY_MS) return;
      recordedMs = performance.now();
      // Progress that cannot be noted is no reason to stop.
      recording = recording.then(() => folder.writeRecord(jobId, shard, { finished })).catch(() => undefined);
    };
    const report = await extractPlaces(own, request, { ...lanes, onFinished });
    await recording;
    await folder.writeRecord(jobId, shard, { finished: own.length, report });
    printSummary(report, process.uptime());
  });

import { randomUUID } from 'node:crypto';
import { resolve } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../../../core/InputError.ts';
import { requireRecordings } from '../../../main/jobs/requireRecordings.ts';
import { placeResults } from '../../../main/results/placeResults.ts';
import { shellLine } from '../../../main/shellLine.ts';
import { BatchFolder, type SlurmBatch } from '../../../main/slurm/BatchFolder.ts';
import { sbatchArguments, taskScript } from '../../../main/slurm/jobArray.ts';
import { isActive, shardStatuses } from '../../../main/slurm/shardStatus.ts';
import { squeue } from '../../../main/slurm/slurmCommands.ts';
import { submitShards } from '../../../main/slurm/submitShards.ts';
import { examples } from '../../examples.ts';
import { printable, printJson } from '../../output.ts';
import { wholeNumber } from '../../parsers.ts';
import { type ArchiveOptions, requestOf, withArchiveOptions } from '../extract/archiveOptions.ts';
import { callOn, reportSubmission } from './reportStatus.ts';
import { resourcesOf, type SubmitOptions, withResourceOptions } from './resourceOptions.ts';

interface Options extends ArchiveOptions, SubmitOptions {
  readonly shards: number;
  readonly dryRun?: true;
}

const base = withArchiveOptions(new Command('submit'))
  .description('Submit the shards of an extraction as a job array')
  .option('--shards <count>', 'how many parts to split the recordings into', wholeNumber(1), 10);

export const command = withResourceOptions(base)
  .option('--dry-run', 'print the call of sbatch and its script, and write nothing')
  .addHelpText(
    'after',
    examples(
      'pinard slurm submit archive/ --out results --shards 40 --cpus 4 --mem 4G --time 2:00:00',
      'pinard slurm submit archive/ --out results --method complex-unet --device cuda --gpus 1 --cpus 2 --wait',
    ),
  )
  .action(submit);

async function submit(paths: string[], options: Options): Promise<void> {
  const folder = new BatchFolder(options.out);
  const batch = await planBatch(paths, folder, options);
  const shards = Array.from({ length: batch.shardCount }, (_, i) => i + 1);
  const sbatch = ['sbatch', ...sbatchArguments(folder, batch, shards)];
  if (options.dryRun) {
    const [script, recordings] = [taskScript(folder), batch.places.length];
    if (options.json) return printJson({ recordings, shards, sbatch, script });
    console.error(`${recordings} recordings in ${shards.length} shards. Nothing was submitted.`);
    return console.log(printable(`${shellLine(sbatch)}\n\n${script.trimEnd()}`));
  }

  // Either way Slurm is asked something, so that nothing is written where it does not answer.
  if (!folder.hasBatch) await squeue(batch.jobName);
  else if ((await shardStatuses(folder, folder.readBatch())).some(isActive)) {
    throw new InputError(
      `Shards of an earlier batch still write to ${options.out}. Wait for them, or stop them with: ${callOn('cancel', folder)}`,
    );
  }
  folder.clearRecords();
  // A task may start before sbatch has answered.
  await folder.writeBatch(batch);
  await reportSubmission(folder, { jobId: await submitShards(folder, batch, shards), shards }, options);
}

async function planBatch(paths: readonly string[], folder: BatchFolder, options: Options): Promise<SlurmBatch> {
  // The login node need not have the device.
  const request = { ...(await requestOf({ ...options, device: 'auto' })), device: options.device };
  const recordings = requireRecordings(paths).map((path) => resolve(path));
  return {
    jobName: `pinard-${randomUUID().slice(0, 8)}`,
    shardCount: Math.min(options.shards, recordings.length),
    request,
    lanes: { jobs: options.jobs, threads: options.threads },
    resources: resourcesOf(options),
    submissions: [],
    places: placeResults(recordings, folder.outFolder),
  };
}

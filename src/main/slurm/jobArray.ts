/** How a batch is put to sbatch. */
import { InputError } from '../../core/InputError.ts';
import { entryPath } from '../entryPoints.ts';
import { shellLine } from '../shellLine.ts';
import type { BatchFolder, SlurmBatch } from './BatchFolder.ts';

/** Recordings and settings are not in the script at all: a task reads them as JSON. */
export function taskScript({ outFolder }: BatchFolder): string {
  const call = shellLine([process.execPath, entryPath('cli'), 'slurm', 'task', outFolder]);
  return `#!/bin/sh\n# One shard of the batch in batch.json. Slurm tells it which.\nexec ${call}\n`;
}

export function sbatchArguments(folder: BatchFolder, batch: SlurmBatch, shards: readonly number[]): string[] {
  if (folder.path.includes('\\')) {
    throw new InputError(`Slurm cannot write logs under ${folder.outFolder}, for its backslash. Choose another --out.`);
  }
  const { partition, account, time, mem, cpus = 1, gpus, atOnce, sbatch = [] } = batch.resources;
  const wishes = { partition, account, time, mem, 'cpus-per-task': cpus, gres: gpus && `gpu:${gpus}` };
  return [
    ...Object.entries(wishes).flatMap(([name, value]) => (value ? [`--${name}=${value}`] : [])),
    ...sbatch,
    // These come last, so that no option of the user's undoes them.
    '--ntasks=1',
    `--job-name=${batch.jobName}`,
    `--array=${listRanges(shards)}${atOnce ? `%${atOnce}` : ''}`,
    `--chdir=${folder.path}`,
    `--output=${folder.path.replaceAll('%', '%%')}/%A_%a.log`,
    '--open-mode=append',
    folder.scriptPath,
  ];
}

/** Rising numbers as Slurm lists them, such as `1-3,7`. */
export function listRanges(numbers: readonly number[]): string {
  const firsts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const lasts = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  return firsts.map((first, i) => (first === lasts[i] ? first : `${first}-${lasts[i]}`)).join(',');
}

/** Slurm's own commands. No shell comes between: each argument reaches them as it is. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { InputError } from '../../core/InputError.ts';

/** One shard of a job array, as the controller remembers it. */
export interface QueuedTask {
  readonly jobId: string;
  readonly shard: number;
  /** Such as PENDING, RUNNING or TIMEOUT. */
  readonly state: string;
  /** Why it waits, or why it ended. */
  readonly reason: string;
}

/** Returns the id of the job. */
export async function sbatch(args: readonly string[]): Promise<string> {
  const printed = await run('sbatch', ['--parsable', ...args]);
  const jobId = /^(\d+)(;\S+)?$/m.exec(printed)?.[1];
  if (jobId !== undefined) return jobId;
  throw new InputError(`sbatch gave no job id, but "${printed.trim()}". Check the options given with --sbatch.`);
}

/** The tasks of this name that wait, run, or ended in the last minutes. It needs no accounting database. */
export async function squeue(jobName: string): Promise<QueuedTask[]> {
  const args = ['--noheader', '--all', '--array', '--states=all', `--name=${jobName}`, '--format=%F|%K|%T|%r'];
  return parseQueue(await run('squeue', args));
}

export async function scancel(jobName: string): Promise<void> {
  await run('scancel', [`--name=${jobName}`]);
}

export function parseQueue(text: string): QueuedTask[] {
  const lines = [...text.matchAll(/^(\d+)\|(\d+)\|(\w+)\|(.*)$/gm)];
  return lines.map(([, jobId, shard, state, reason]) => ({ jobId, shard: Number(shard), state, reason }));
}

async function run(command: string, args: readonly string[]): Promise<string> {
  // A user's standing filters would hide our tasks, which would then seem to have failed.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SCANCEL)_/.test(name)));
  try {
    return (await promisify(execFile)(command, args, { env, maxBuffer: 1 << 28 })).stdout;
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    throw new InputError(
      code === 'ENOENT'
        ? `Slurm's command ${command} is not on the PATH. Run this on the cluster's login node, or use "pinard extract --shard".`
        : `${command} failed: ${stderr?.trim() || message}\nCheck the options against the cluster's rules, or try again later.`,
    );
  }
}

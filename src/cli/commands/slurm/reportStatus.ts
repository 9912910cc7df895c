import { setTimeout as sleep } from 'node:timers/promises';
import { sum } from '../../../core/signal/statistics.ts';
import { shellLine } from '../../../main/shellLine.ts';
import type { BatchFolder } from '../../../main/slurm/BatchFolder.ts';
import { listRanges } from '../../../main/slurm/jobArray.ts';
import { isActive, type ShardStatus, shardStatuses } from '../../../main/slurm/shardStatus.ts';
import { fail, printable, printJson, printTable, warn } from '../../output.ts';
import { ProgressBar } from '../../ProgressBar.ts';
import { writeSummary } from '../extract/summaryTable.ts';

/** The whole cluster shares one controller, so it is asked less often the longer the wait. */
const POLL_MS = { first: 500, growth: 1.15, longest: 30_000 };
/** A busy controller fails to answer now and then. */
const MOST_FAILED_POLLS = 10;
const STATES = ['done', 'running', 'pending', 'failed'] as const;

export interface StatusOptions {
  readonly wait?: true;
  readonly summary?: string;
  readonly json?: true;
}

/** Prints each shard's state. A shard that failed makes the command exit with 1. */
export async function reportStatus(folder: BatchFolder, options: StatusOptions): Promise<void> {
  const first = await shardStatuses(folder, folder.readBatch());
  const statuses = options.wait ? await waitForEnd(folder, first) : first;
  const results = statuses.flatMap((status) => status.results ?? []);
  const failures = statuses.flatMap((status) => status.failures ?? []);
  const failed = statuses.filter(({ state }) => state === 'failed');
  const shards = statuses.map(({ results, failures, ...status }) => status);
  const state = statuses.some(isActive) ? 'running' : failed.length > 0 ? 'failed' : 'done';
  if (options.json) printJson({ state, shards, results, failures });
  else printShards(statuses);

  for (const { input, error } of failures) fail(`${input}: ${error}`);
  for (const { shard, reason, log, failures } of failed) {
    if (!failures) fail(`Shard ${shard} failed, as ${reason}.${log === null ? '' : ` Any log is ${log}.`}`);
  }
  if (failed.length > 0) console.error(`To try the failed shards again: ${callOn('resubmit', folder)}`);
  if (options.summary === undefined) return;
  if (statuses.some((status) => !status.results)) warn('The summary leaves out the shards that have not reported yet.');
  await writeSummary({ results, failures }, options.summary);
}

export async function reportSubmission(
  folder: BatchFolder,
  { jobId, shards }: { readonly jobId: string | null; readonly shards: readonly number[] },
  options: StatusOptions,
): Promise<void> {
  const sentence =
    jobId === null
      ? 'No shard has failed, so nothing was submitted.'
      : `Submitted ${shards.length > 1 ? 'shards' : 'shard'} ${listRanges(shards)} as job ${jobId}.`;
  if (options.wait) {
    console.error(`${sentence} Ctrl+C ends the wait, and leaves the jobs running.`);
    await reportStatus(folder, options);
  } else if (options.json) printJson({ jobId, shards });
  else console.log(`${sentence} For a report: ${callOn('status', folder)}`);
}

export function callOn(command: string, { outFolder }: BatchFolder): string {
  return printable(shellLine(['pinard', 'slurm', command, outFolder]));
}

async function waitForEnd(folder: BatchFolder, first: ShardStatus[]): Promise<ShardStatus[]> {
  const total = sum(first.map(({ recordings }) => recordings));
  const bar = new ProgressBar('Extracting', { logs: true, from: finishedIn(first) / total });
  let statuses = first;
  let failedPolls = 0;
  for (let gapMs = POLL_MS.first; statuses.some(isActive); gapMs = Math.min(POLL_MS.longest, gapMs * POLL_MS.growth)) {
    bar.update(finishedIn(statuses) / total, `${finishedIn(statuses)} of ${total} done`);
    await sleep(gapMs);
    try {
      // Read anew, since someone may have resubmitted.
      statuses = await shardStatuses(folder, folder.readBatch());
      failedPolls = 0;
    } catch (error) {
      bar.clear();
      if (++failedPolls === MOST_FAILED_POLLS) throw error;
    }
  }
  bar.clear();
  return statuses;
}

function printShards(statuses: readonly ShardStatus[]): void {
  printTable(
    ['Shard', 'Job', 'State', 'Recordings', 'Through', 'Failed', 'Why'],
    statuses.map(({ shard, jobId, state, recordings, finished, failures, reason }) => [
      shard,
      jobId && `${jobId}_${shard}`,
      state,
      recordings,
      finished,
      failures?.length ?? null,
      reason ?? '',
    ]),
  );
  const counts = STATES.map((state) => `${statuses.filter((status) => status.state === state).length} ${state}`);
  const total = sum(statuses.map(({ recordings }) => recordings));
  console.log(`\nShards: ${counts.join(', ')}. Through ${finishedIn(statuses)} of ${total} recordings.`);
}

function finishedIn(statuses: readonly ShardStatus[]): number {
  return sum(statuses.map(({ finished }) => finished));
}

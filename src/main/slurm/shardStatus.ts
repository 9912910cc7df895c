import { inShard } from '../results/shard.ts';
import type { BatchFolder, SlurmBatch, TaskRecord } from './BatchFolder.ts';
import { type QueuedTask, squeue } from './slurmCommands.ts';

export interface ShardStatus extends Partial<NonNullable<TaskRecord['report']>> {
  readonly shard: number;
  readonly state: 'pending' | 'running' | 'done' | 'failed';
  /** Of its latest submission. */
  readonly jobId: string | null;
  readonly recordings: number;
  /** How many of them it has been through, well or not. */
  readonly finished: number;
  /** Why it waits, or why it failed. */
  readonly reason: string | null;
  readonly log: string | null;
}

/** Slurm's final states, and why each is a failure. In any other a task may yet run, and must not be submitted a second time. */
const ENDINGS: Readonly<Record<string, string | null>> = {
  BOOT_FAIL: 'its node did not start',
  CANCELLED: 'it was cancelled',
  // Every recording went well, even if a network disk does not show the record yet.
  COMPLETED: null,
  DEADLINE: 'it missed its deadline',
  FAILED: 'it ended early',
  NODE_FAIL: 'its node failed',
  OUT_OF_MEMORY: 'it ran out of memory: resubmit with more --mem',
  PREEMPTED: 'another job took its place',
  TIMEOUT: 'it ran out of time: resubmit to go on',
};

export const isActive = ({ state }: ShardStatus): boolean => state === 'pending' || state === 'running';

export async function shardStatuses(folder: BatchFolder, batch: SlurmBatch): Promise<ShardStatus[]> {
  // The queue is asked first: a task that has left it has by then written all that it will.
  return statusesGiven(await squeue(batch.jobName), folder, batch);
}

export function statusesGiven(queue: readonly QueuedTask[], folder: BatchFolder, batch: SlurmBatch): ShardStatus[] {
  const tasksByShard = Map.groupBy(queue, ({ shard }) => shard);
  const submitted = new Map(batch.submissions.flatMap(({ jobId, shards }) => shards.map((shard) => [shard, jobId])));
  return Array.from({ length: batch.shardCount }, (_, index): ShardStatus => {
    const shard = index + 1;
    const tasks = tasksByShard.get(shard) ?? [];
    const active = tasks.find(({ state }) => !(state in ENDINGS));
    const jobId = active?.jobId ?? submitted.get(shard) ?? null;
    const record = jobId === null ? undefined : folder.readRecord(jobId, shard);
    const known = {
      jobId,
      recordings: inShard(batch.places, { number: shard, count: batch.shardCount }).length,
      finished: record?.finished ?? 0,
      log: jobId === null ? null : folder.logPath(jobId, shard),
    };
    if (active) {
      const state = active.state === 'PENDING' ? 'pending' : 'running';
      return { shard, state, reason: state === 'pending' && active.reason !== 'None' ? active.reason : null, ...known };
    }
    const reason = whyFailed(jobId, record, tasks);
    return { shard, state: reason === null ? 'done' : 'failed', reason, ...known, ...record?.report };
  });
}

function whyFailed(jobId: string | null, record: TaskRecord | undefined, tasks: readonly QueuedTask[]): string | null {
  if (jobId === null) return 'it was never submitted';
  if (record?.report) {
    const { length } = record.report.failures;
    return length === 0 ? null : `${length} of its recordings failed`;
  }
  const ending = tasks.find((task) => task.jobId === jobId);
  if (ending) return ENDINGS[ending.state];
  // The controller forgets a task some minutes after its end, and at once if it is cancelled while it waits.
  return record ? ENDINGS.FAILED : 'it was cancelled, or could not start';
}

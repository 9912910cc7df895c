import { InputError } from '../core/InputError.ts';
import type { JobRequest } from '../main/jobs/jobKinds.ts';
import type { JobRunner } from '../main/jobs/JobRunner.ts';
import { listGpus } from '../main/jobs/listGpus.ts';
import { LocalRunner } from '../main/jobs/LocalRunner.ts';
import { type LaneWishes, planLanes, usableCores } from '../main/jobs/planLanes.ts';
import { WorkerRunner } from '../main/jobs/WorkerRunner.ts';
import { deviceFor, type MethodChoice, networksOf } from '../main/methods/methodChoice.ts';
import { type Batch, type BatchReport, type Lane, runBatch } from './runBatch.ts';

export type LabelledJob = JobRequest & {
  readonly label: string;
  /** How long it should take, beside the other jobs. */
  readonly work?: number;
};

interface Options extends LaneWishes, Pick<Batch<never, never>, 'logsProgress' | 'onFinished'> {
  readonly studyFolder?: string;
}

/** Runs a lone extraction here, and several in worker processes, where a crash costs one. A result is the job's value. */
export async function runJobs<Result>(items: readonly LabelledJob[], options: Options): Promise<BatchReport<Result>> {
  const { studyFolder, logsProgress, onFinished } = options;
  const lanes = planLanes(items.length, options, { cores: usableCores(), gpus: await gpusFor(items) });
  const runners = lanes.map((lane) =>
    items.length === 1
      ? new LocalRunner({ studyFolder, ...lane })
      : new WorkerRunner({ studyFolder, ...lane, isSingleThreaded: lane.threadCount === 1 }),
  );
  try {
    return await runBatch({
      activity: 'Extracting',
      items,
      labelOf: ({ label }) => label,
      workOf: ({ work = 1 }) => work,
      lanes: runners.map(laneOf<Result>),
      logsProgress,
      onFinished,
    });
  } finally {
    await Promise.all(runners.map((runner) => runner.close()));
  }
}

async function gpusFor(items: readonly LabelledJob[]): Promise<string[] | undefined> {
  const choice = items
    .map(({ input }) => input as MethodChoice)
    .find((each) => networksOf(each).some((network) => deviceFor(network, each.device) !== 'cpu'));
  if (!choice) return undefined;
  const { chooseDevice } = await import('../neural/engines/chooseDevice.ts');
  const { device } = await chooseDevice(choice.device ?? 'auto');
  if (device === 'cpu') return undefined;
  return device === 'cuda' ? listGpus() : [];
}

function laneOf<Result>(runner: JobRunner): Lane<LabelledJob, Result> {
  return async (job, onProgress) => {
    const outcome = await runner.run(job, onProgress);
    if ('error' in outcome) throw new InputError(outcome.error);
    return { result: outcome.value as Result, warnings: outcome.notes ?? [] };
  };
}

import { availableParallelism } from 'node:os';
import { InputError } from '../core/InputError.ts';
import type { JobRequest } from '../main/jobs/jobKinds.ts';
import type { JobRunner } from '../main/jobs/JobRunner.ts';
import { LocalRunner } from '../main/jobs/LocalRunner.ts';
import { WorkerRunner } from '../main/jobs/WorkerRunner.ts';
import { type MethodChoice, networksOf } from '../main/methods/methodChoice.ts';
import type { ExtractionOptions } from './extractionOptions.ts';
import { type BatchReport, type Lane, runBatch } from './runBatch.ts';

/** Each process has its own memory, which sets these limits on a large machine unless the user asks for more. */
const MOST_JOBS = 8;
const MOST_THREADS = 4;
/** Each process loads its models onto the one GPU. Two keep it busy while the other finds beats. */
const MOST_JOBS_ON_GPU = 2;

export type LabelledJob = JobRequest & { readonly label: string };

/** Runs extractions here if one at a time is wanted, else in worker processes. A result is the job's value. */
export async function runJobs<Result>(
  items: readonly LabelledJob[],
  options: Pick<ExtractionOptions, 'jobs' | 'threads'> & { readonly studyFolder?: string },
): Promise<BatchReport<Result>> {
  const cores = availableParallelism();
  const mostJobs = (await usesGpu(items)) ? MOST_JOBS_ON_GPU : MOST_JOBS;
  const jobCount = Math.min(
    items.length,
    options.jobs ?? Math.min(mostJobs, Math.ceil(cores / (options.threads ?? 1))),
  );
  const threadCount = options.threads ?? Math.min(MOST_THREADS, Math.floor(cores / jobCount) || 1);
  const setup = { studyFolder: options.studyFolder, threadCount };
  const runners = Array.from({ length: jobCount }, () =>
    jobCount === 1 ? new LocalRunner(setup) : new WorkerRunner(setup),
  );
  try {
    return await runBatch({
      activity: 'Extracting',
      items,
      labelOf: ({ label }) => label,
      lanes: runners.map(laneOf<Result>),
    });
  } finally {
    await Promise.all(runners.map((runner) => runner.close()));
  }
}

async function usesGpu(items: readonly LabelledJob[]): Promise<boolean> {
  const choice = items.map(({ input }) => input as MethodChoice).find((each) => networksOf(each).length > 0);
  if (!choice) return false;
  const { chooseDevice } = await import('../neural/engines/chooseDevice.ts');
  return (await chooseDevice(choice.device ?? 'auto')).device !== 'cpu';
}

function laneOf<Result>(runner: JobRunner): Lane<LabelledJob, Result> {
  return async (job, onProgress) => {
    const outcome = await runner.run(job, onProgress);
    if ('error' in outcome) throw new InputError(outcome.error);
    return { result: outcome.value as Result, warnings: outcome.notes ?? [] };
  };
}

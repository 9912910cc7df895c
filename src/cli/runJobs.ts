import { availableParallelism } from 'node:os';
import { InputError } from '../core/InputError.ts';
import type { JobRequest } from '../main/jobs/jobKinds.ts';
import type { JobRunner } from '../main/jobs/JobRunner.ts';
import { LocalRunner } from '../main/jobs/LocalRunner.ts';
import { WorkerRunner } from '../main/jobs/WorkerRunner.ts';
import type { ExtractionOptions } from './extractionOptions.ts';
import { type BatchReport, type Lane, runBatch } from './runBatch.ts';

/** Each process has its own memory, which sets these limits on a large machine unless the user asks for more. */
const MOST_JOBS = 8;
const MOST_THREADS = 4;

export type LabelledJob = JobRequest & { readonly label: string };

/** Runs extractions here if one at a time is wanted, else in worker processes. A result is the job's value. */
export async function runJobs<Result>(
  items: readonly LabelledJob[],
  options: Pick<ExtractionOptions, 'jobs' | 'threads'> & { readonly studyFolder?: string },
): Promise<BatchReport<Result>> {
  const cores = availableParallelism();
  const jobCount = Math.min(
    items.length,
    options.jobs ?? Math.min(MOST_JOBS, Math.ceil(cores / (options.threads ?? 1))),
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

function laneOf<Result>(runner: JobRunner): Lane<LabelledJob, Result> {
  return async (job, onProgress) => {
    const outcome = await runner.run(job, onProgress);
    if ('error' in outcome) throw new InputError(outcome.error);
    return { result: outcome.value as Result, warnings: outcome.notes ?? [] };
  };
}

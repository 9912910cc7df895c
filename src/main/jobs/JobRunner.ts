import type { JobOutcome } from './JobKind.ts';
import type { JobRequest } from './jobKinds.ts';

export interface RunnerSetup {
  readonly studyFolder?: string;
  readonly threadCount?: number;
}

/** Runs jobs one at a time. A failure is an outcome, and never thrown. */
export interface JobRunner {
  run(request: JobRequest, onProgress: (share: number) => void): Promise<JobOutcome>;
  close(): Promise<void>;
}

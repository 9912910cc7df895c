import type { Job } from '../../main/api/model.ts';

export function lastExtraction(jobs: readonly Job[], recordingId: number): Job | undefined {
  return jobs.findLast((job) => job.kind === 'extract' && job.recordingId === recordingId);
}

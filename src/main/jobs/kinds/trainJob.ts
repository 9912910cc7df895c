import { runTraining } from '../../training/runTraining.ts';
import type { JobContext, JobResult } from '../JobKind.ts';
import { withLock } from '../workLock.ts';

export async function run(
  { trainingId }: { trainingId: number },
  { study, onProgress }: JobContext,
): Promise<JobResult> {
  // The worker of a back end that was killed may still be at the run's checkpoint.
  const name = await withLock(study().folder, `train ${trainingId}`, () =>
    runTraining(study(), trainingId, onProgress),
  );
  return { notes: name === undefined ? [] : [`${name} is ready. Compare and promote it on the Train screen.`] };
}

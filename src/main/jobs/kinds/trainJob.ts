import { runTraining } from '../../training/runTraining.ts';
import type { JobContext, JobResult } from '../JobKind.ts';

export async function run(
  { trainingId }: { trainingId: number },
  { study, onProgress }: JobContext,
): Promise<JobResult> {
  const name = await runTraining(study(), trainingId, onProgress);
  return { notes: name === undefined ? [] : [`${name} is ready. Compare and promote it on the Train screen.`] };
}

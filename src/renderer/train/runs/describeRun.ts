import type { TrainingDetail } from '../../../main/api/trainingModel.ts';
import { formatCount } from '../../ui/format.ts';
import { formatRoughly } from '../formatTimes.ts';

/** Where a run stands, in a line. */
export function describeRun({ state, status: { stage, step, pass, secondsLeft } }: TrainingDetail): string {
  const reached = pass && `step ${step.toLocaleString('en')} of ${pass.steps.toLocaleString('en')}`;
  if (state === 'done') return `Finished after ${formatCount(step, 'step')}`;
  if (state === 'waiting') return 'Waiting for its turn';
  if (state === 'pausing') return 'Saving its place…';
  if (state === 'paused') return reached ? `Paused at ${reached}` : 'Paused before its first step';
  if (state === 'failed') return reached ? `Failed after ${reached}` : 'Failed';
  if (stage === 'preparing') return 'Preparing the data…';
  if (stage === 'comparing') return 'Scoring the old and the new model on the held-out subjects…';
  if (!pass || secondsLeft === null) return 'Building the network…';
  return `Training: ${reached} · ${pass.phase} · on ${pass.device} · about ${formatRoughly(secondsLeft)} left`;
}

import { type PaceSetup, writePace } from '../../training/pace.ts';
import { timeSteps } from '../../training/timeSteps.ts';
import type { JobContext, JobResult } from '../JobKind.ts';

export async function run(setup: PaceSetup, { study }: JobContext): Promise<JobResult> {
  writePace(study().db, setup, await timeSteps(setup));
  return {};
}

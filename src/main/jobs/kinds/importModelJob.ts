import { describeImport, importModel, type ModelImport } from '../../models/importModel.ts';
import type { JobContext, JobResult } from '../JobKind.ts';

export async function run(input: ModelImport, { study }: JobContext): Promise<JobResult> {
  return { notes: [describeImport(await importModel(study(), input))] };
}

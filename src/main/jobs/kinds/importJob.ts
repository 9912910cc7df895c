import { DEFAULT_METHOD_ID } from '../../../core/extraction/defaultMethod.ts';
import { hasResult } from '../../study/extractRecording.ts';
import { type ImportItem, importRecording } from '../../study/importRecording.ts';
import type { JobContext, JobResult } from '../JobKind.ts';
import { extractJob } from './extractJob.ts';

export interface ImportInput extends ImportItem {
  /** Whether the default method follows. */
  readonly extract: boolean;
}

export async function run({ extract, ...item }: ImportInput, context: JobContext): Promise<JobResult> {
  const study = context.study();
  const { recordingId, notes } = await importRecording(study, item, context.onProgress);
  const request = { recordingId, method: DEFAULT_METHOD_ID };
  const next = extract && !(await hasResult(study, request)) ? [extractJob(study, request)] : [];
  return { recordingId, notes, next };
}

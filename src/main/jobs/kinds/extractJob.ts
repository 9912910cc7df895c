import { extractRecording, hasResult, type RunRequest } from '../../study/extractRecording.ts';
import type { Study } from '../../study/Study.ts';
import { holdYoungHeap } from '../holdYoungHeap.ts';
import type { JobContext, JobResult, NewJob } from '../JobKind.ts';
import { withLock } from '../workLock.ts';

export function extractJob(study: Study, input: RunRequest): NewJob {
  const { id, name } = study.recordings.get(input.recordingId);
  const methods = input.denoise === undefined ? input.method : `${input.method} and ${input.denoise}`;
  return { kind: 'extract', input, title: `Extract ${name} with ${methods}`, recordingId: id };
}

/** Its value tells whether the method ran. */
export function run(request: RunRequest, { study, threadCount, onProgress }: JobContext): Promise<JobResult> {
  holdYoungHeap();
  return withLock(study().folder, `extract ${request.recordingId} ${request.method}`, async () => {
    if (await hasResult(study(), request, true)) {
      return { notes: [`The study already has this result of ${request.method}, so nothing was run.`], value: false };
    }
    return { notes: await extractRecording(study(), request, { threadCount, onProgress }), value: true };
  });
}

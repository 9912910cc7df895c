import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { InputError } from '../../core/InputError.ts';
import { entryPath } from '../entryPoints.ts';
import type { RecordingPreview } from './previewRecording.ts';

export interface PreviewRequest {
  readonly path: string;
  readonly readOptions: ReadOptions;
}

export type PreviewAnswer = { readonly preview: RecordingPreview } | { readonly failure: string };

/** A table or a compressed array must be parsed whole, which would hold up every edit if it ran on this thread. */
export async function previewOnThread(request: PreviewRequest): Promise<RecordingPreview> {
  const thread = new Worker(entryPath('previewThread'), { workerData: request });
  const [answer] = (await once(thread, 'message')) as [PreviewAnswer];
  if ('failure' in answer) throw new InputError(answer.failure);
  return answer.preview;
}

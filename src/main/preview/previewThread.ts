import { parentPort, workerData } from 'node:worker_threads';
import { describeFailure } from '../describeFailure.ts';
import type { PreviewAnswer, PreviewRequest } from './previewOnThread.ts';
import { previewRecording } from './previewRecording.ts';

const { path, readOptions } = workerData as PreviewRequest;
const answer: PreviewAnswer = await previewRecording(path, readOptions).then(
  (preview) => ({ preview }),
  (error: unknown) => ({ failure: describeFailure(error) }),
);
parentPort?.postMessage(answer);

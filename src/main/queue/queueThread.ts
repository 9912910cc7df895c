import { parentPort } from 'node:worker_threads';
import { describeFailure } from '../describeFailure.ts';
import type { QueueAnswer, QueueQuestion } from './onQueueThread.ts';
import { QUEUE_WORK } from './queueWork.ts';

parentPort?.on('message', ({ name, request }: QueueQuestion) => {
  let answer: QueueAnswer;
  try {
    answer = { result: QUEUE_WORK[name](request as never) };
  } catch (error) {
    answer = { failure: describeFailure(error) };
  }
  parentPort?.postMessage(answer);
});

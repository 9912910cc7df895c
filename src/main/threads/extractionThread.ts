import { parentPort } from 'node:worker_threads';
import { findMethod } from '../../core/extraction/methods.ts';
import type { BlockRequest } from './ThreadPool.ts';

parentPort?.on('message', ({ methodId, block }: BlockRequest) => {
  parentPort?.postMessage(findMethod(methodId).analyseBlock?.(block as never));
});

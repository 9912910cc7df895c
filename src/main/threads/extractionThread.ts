import { parentPort } from 'node:worker_threads';
import { analyseReconstruction, RECONSTRUCTION_STEP } from '../../core/extraction/analyseReconstruction.ts';
import { findMethod } from '../../core/extraction/methods.ts';
import type { BlockRequest } from './ThreadPool.ts';

parentPort?.on('message', ({ methodId, block }: BlockRequest) => {
  const analyse = methodId === RECONSTRUCTION_STEP ? analyseReconstruction : findMethod(methodId).analyseBlock;
  parentPort?.postMessage(analyse?.(block as never));
});

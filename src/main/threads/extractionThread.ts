import { once } from 'node:events';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { analyseReconstruction, RECONSTRUCTION_STEP } from '../../core/extraction/analyseReconstruction.ts';
import { findMethod } from '../../core/extraction/methods.ts';
import { weighingWith } from '../../neural/networks/beatNet/weighBeats.ts';
import type { BlockReply, BlockRequest } from './ThreadPool.ts';

if (parentPort) void analyseBlocks(parentPort);

async function analyseBlocks(port: MessagePort): Promise<never> {
  const weighBeats = weighingWith(async (windows) => {
    port.postMessage({ windows } satisfies BlockReply);
    return ((await once(port, 'message')) as [Float32Array[]])[0];
  });
  for (;;) {
    const [{ methodId, block, hasBeatNet }] = (await once(port, 'message')) as [BlockRequest];
    const result =
      methodId === RECONSTRUCTION_STEP
        ? analyseReconstruction(block as never)
        : await findMethod(methodId).analyseBlock?.(block as never, hasBeatNet ? weighBeats : undefined);
    port.postMessage({ result } satisfies BlockReply);
  }
}

import { Tensor } from 'onnxruntime-node';
import type { OpenSession } from '../engines/openSession.ts';
import type { RunModel } from '../network.ts';
import { inBatches, type RunBatch } from './inBatches.ts';

/** A processor gains nothing from more than its cache holds, while a GPU needs many windows to be kept busy. */
const BATCH_ON_CPU = 8;
const BATCH_ON_GPU = 64;

/** Runs an exported model, which has one `input` and one `output`, each with a free batch axis. */
export function sessionRunner({ session, device }: OpenSession, onNote?: (note: string) => void): RunModel {
  const [input] = session.inputMetadata;
  const windowShape = input.isTensor ? input.shape.slice(1).map(Number) : [];
  const runBatch: RunBatch = async (windows, count) => {
    const { output } = await session.run({ input: new Tensor('float32', windows, [count, ...windowShape]) });
    return output.data as Float32Array;
  };
  return inBatches(runBatch, device === 'cpu' ? BATCH_ON_CPU : BATCH_ON_GPU, onNote);
}

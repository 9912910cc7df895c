import type { InferenceSession } from 'onnxruntime-node';
import type { Device } from '../engines/device.ts';
import { onnxruntime } from '../engines/onnxruntime.ts';
import type { OpenSession } from '../engines/openSession.ts';
import type { RunModel } from '../network.ts';
import { inBatches } from './inBatches.ts';

/** Runs an exported model, which has one `input` and one `output`, each with a free batch axis. */
export function sessionRunner({ session, device }: OpenSession, onNote?: (note: string) => void): RunModel {
  return inBatches((windows, count) => runBatch(session, windows, count), batchSizeOn(device), onNote);
}

/** A processor gains nothing from more than its cache holds, while a GPU needs many windows to be kept busy. */
export function batchSizeOn(device: Device): number {
  return device === 'cpu' ? 8 : 64;
}

export async function runBatch(session: InferenceSession, windows: Float32Array, count: number): Promise<Float32Array> {
  const [input] = session.inputMetadata;
  const windowShape = input.isTensor ? input.shape.slice(1).map(Number) : [];
  const { output } = await session.run({ input: new onnxruntime.Tensor('float32', windows, [count, ...windowShape]) });
  return output.data as Float32Array;
}

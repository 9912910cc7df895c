import { InferenceSession } from 'onnxruntime-node';
import type { Device } from './device.ts';
import type { EngineOptions } from './engine.ts';

export interface OpenSession {
  readonly session: InferenceSession;
  readonly device: Device;
}

/** Loads an ONNX model. */
export async function openSession(model: Uint8Array, { threads }: EngineOptions): Promise<OpenSession> {
  const session = await InferenceSession.create(model, { intraOpNumThreads: threads ?? 0, logSeverityLevel: 3 });
  return { session, device: 'cpu' };
}

import { isMainThread } from 'node:worker_threads';

/**
 * Unless this variable is set before its first session, onnxruntime keeps an identifier of the machine on disk and
 * reports to Microsoft. A thread has only a copy of the environment, so whoever starts one must call this first.
 */
export function forbidTelemetry(): void {
  if (isMainThread) process.env.ORT_DISABLE_TELEMETRY = '1';
  else if (process.env.ORT_DISABLE_TELEMETRY !== '1') throw new Error('A thread was started before forbidTelemetry().');
}

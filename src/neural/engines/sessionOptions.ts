import { availableParallelism } from 'node:os';
import type { InferenceSession } from 'onnxruntime-node';
import type { Device } from './device.ts';

type SessionOptions = InferenceSession.SessionOptions;

/** A window is too little work to share among more. */
const MOST_THREADS = 8;

/** From coreml_provider_factory.h. The older model format and the Neural Engine both round to 16 bits. */
const COREML_CREATE_MLPROGRAM = 0x10;
const COREML_USE_CPU_AND_GPU = 0x20;

/** An operation that a provider lacks runs on the processor. */
const PROVIDERS: Readonly<Record<Device, SessionOptions>> = {
  cpu: { executionProviders: ['cpu'] },
  cuda: { executionProviders: ['cuda'] },
  // DirectML refuses memory patterns and parallel execution.
  directml: { executionProviders: ['dml'], enableMemPattern: false, executionMode: 'sequential' },
  coreml: { executionProviders: [{ name: 'coreml', coreMlFlags: COREML_CREATE_MLPROGRAM | COREML_USE_CPU_AND_GPU }] },
  webgpu: { executionProviders: ['webgpu'] },
};

/** Left to itself, onnxruntime starts a thread for every core of the host, whatever share of them this process has. */
export function defaultThreads(): number {
  return Math.min(availableParallelism(), MOST_THREADS);
}

export function sessionOptions(device: Device, threads = defaultThreads()): SessionOptions {
  return {
    ...PROVIDERS[device],
    intraOpNumThreads: threads,
    logSeverityLevel: process.env.PINARD_DEBUG ? 2 : 4,
    // Waiting threads spin, which pays between the nodes of a run. Between runs it only takes cores from other work.
    extra: { session: { force_spinning_stop: '1' } },
  };
}

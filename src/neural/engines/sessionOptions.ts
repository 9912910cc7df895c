import { availableParallelism } from 'node:os';
import type { InferenceSession } from 'onnxruntime-node';
import type { Device } from './device.ts';

type SessionOptions = InferenceSession.SessionOptions;

/** A window is too little work to share among more. */
const MOST_THREADS = 8;

/**
 * How long a thread spins for the next node before it sleeps; between runs it does not spin at all. On a busy machine,
 * onnxruntime's own far longer spin made a step on two threads take nearly twice as long.
 */
const SPIN_US = 100;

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
    extra: { session: { intra_op: { spin_duration_us: String(SPIN_US) }, force_spinning_stop: '1' } },
  };
}

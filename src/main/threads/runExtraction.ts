import { availableParallelism } from 'node:os';
import type { Extraction, ExtractionContext, ExtractionInput, Method, Settings } from '../../core/extraction/method.ts';
import type { RunModel } from '../../neural/network.ts';
import { ThreadPool } from './ThreadPool.ts';

/** Each thread has a heap of its own, so memory sets this limit on a large machine. */
const MOST_THREADS = 4;

export interface RunOptions extends Pick<ExtractionContext, 'onProgress' | 'onWaveform'> {
  readonly threadCount?: number;
}

export function defaultThreadCount(): number {
  return Math.min(MOST_THREADS, availableParallelism());
}

/** Runs a method, with its blocks spread over threads. The result does not depend on how many there are. */
export function runExtraction(
  method: Method,
  input: ExtractionInput,
  settings: Settings,
  { threadCount = defaultThreadCount(), ...listeners }: RunOptions = {},
): Promise<Extraction> {
  return withThreads(threadCount > 1 ? threadCount : 0, (threads) =>
    method.extract(input, settings, { ...listeners, threads }),
  );
}

/** Lends `count` threads besides this one. */
export async function withThreads<Result>(
  count: number,
  work: (threads: ThreadPool | undefined) => Promise<Result>,
  runBeatNet?: RunModel,
): Promise<Result> {
  const threads = count > 0 ? new ThreadPool(count, runBeatNet) : undefined;
  try {
    return await work(threads);
  } finally {
    await threads?.close();
  }
}

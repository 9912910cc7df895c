import { availableParallelism } from 'node:os';
import type { Extraction, ExtractionContext, ExtractionInput, Method, Settings } from '../../core/extraction/method.ts';
import { ThreadPool } from './ThreadPool.ts';

/** Each thread has a heap of its own, so memory sets this limit on a large machine. */
const MOST_THREADS = 4;

export interface RunOptions extends Omit<ExtractionContext, 'threads'> {
  readonly threadCount?: number;
}

/** Runs a method, with its blocks spread over threads. The result does not depend on how many there are. */
export async function runExtraction(
  method: Method,
  input: ExtractionInput,
  settings: Settings,
  { threadCount = Math.min(MOST_THREADS, availableParallelism()), ...listeners }: RunOptions = {},
): Promise<Extraction> {
  const threads = threadCount > 1 ? new ThreadPool(threadCount) : undefined;
  try {
    return await method.extract(input, settings, { ...listeners, threads });
  } finally {
    await threads?.close();
  }
}

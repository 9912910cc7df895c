import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { BlockThreads } from '../../core/extraction/method.ts';
import { forbidTelemetry } from '../../neural/engines/forbidTelemetry.ts';
import type { RunModel } from '../../neural/network.ts';
import { entryPath } from '../entryPoints.ts';

export interface BlockRequest {
  readonly methodId: string;
  readonly block: unknown;
  readonly hasBeatNet: boolean;
}

/** V8 lets a young heap grow to many times this as a run goes on, and the blocks gain nothing by it. */
const THREAD_LIMITS = { maxYoungGenerationSizeMb: 24 };

/** A thread's result, or before that, windows for the beat network, whose outputs it waits for. */
export type BlockReply = { readonly result: unknown } | { readonly windows: readonly Float32Array[] };

/** Threads that analyse blocks. None starts before it is needed, so a short recording pays for none. */
export class ThreadPool implements BlockThreads {
  readonly count: number;
  readonly #runBeatNet?: RunModel;
  readonly #started: Worker[] = [];
  readonly #idle: Worker[] = [];
  readonly #waiting: ((worker: Worker) => void)[] = [];
  #isClosed = false;

  /** The beat network stays on this thread: onnxruntime can crash the process when a thread that loaded it ends. */
  constructor(count: number, runBeatNet?: RunModel) {
    this.#runBeatNet = runBeatNet;
    this.count = count;
  }

  async run(methodId: string, block: unknown): Promise<unknown> {
    const worker = await this.#take();
    worker.postMessage({ methodId, block, hasBeatNet: this.#runBeatNet !== undefined } satisfies BlockRequest);
    const result = await this.#resultOf(worker);
    const next = this.#waiting.shift();
    if (next) next(worker);
    else this.#idle.push(worker);
    return result;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all(this.#started.map((worker) => worker.terminate()));
  }

  async #resultOf(worker: Worker): Promise<unknown> {
    for (;;) {
      const [reply] = (await once(worker, 'message')) as [BlockReply];
      if ('result' in reply) return reply.result;
      worker.postMessage(await this.#runBeatNet?.(reply.windows));
    }
  }

  async #take(): Promise<Worker> {
    // After a failure a block may still come from a network, and a thread started for it would never end.
    if (this.#isClosed) throw new Error('the threads have been closed');
    const idle = this.#idle.pop();
    if (idle) return idle;
    if (this.#started.length === this.count) return new Promise((resolve) => this.#waiting.push(resolve));
    forbidTelemetry();
    const worker = new Worker(entryPath('extractionThread'), { resourceLimits: THREAD_LIMITS });
    this.#started.push(worker);
    return worker;
  }
}

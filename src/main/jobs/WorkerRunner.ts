import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { entryPath } from '../entryPoints.ts';
import type { JobOutcome } from './JobKind.ts';
import type { JobRequest } from './jobKinds.ts';
import type { JobRunner, RunnerSetup } from './JobRunner.ts';

export type WorkerMessage = { readonly progress: number } | { readonly outcome: JobOutcome };

export interface WorkerSetup extends RunnerSetup {
  /** Makes the worker give way to the screens. */
  readonly inBackground?: boolean;
  /** Keeps V8's compiler and collector on the job's own thread. With a job on each core, that is faster. */
  readonly isSingleThreaded?: boolean;
  /** The one NVIDIA GPU that the worker is to see. */
  readonly gpu?: string;
}

/** Runs jobs in a child process, which serves one job after another and is replaced if it dies. */
export class WorkerRunner implements JobRunner {
  readonly #setup: WorkerSetup;
  #child: ChildProcess | undefined;

  constructor(setup: WorkerSetup) {
    this.#setup = setup;
  }

  async run(request: JobRequest, onProgress: (share: number) => void): Promise<JobOutcome> {
    const child = (this.#child ??= this.#start());
    const { promise, resolve } = Promise.withResolvers<JobOutcome>();
    const onMessage = (message: WorkerMessage): void =>
      'outcome' in message ? resolve(message.outcome) : onProgress(message.progress);
    const onError = ({ message }: Error): void =>
      resolve({ error: `The job's process could not be reached (${message}). Try again.` });
    const onExit = (status: number | null, signal: string | null): void =>
      resolve({
        error: `The job's process crashed (${signal ?? `exit status ${status}`}). Memory may have run out: close other programs, then try again.`,
      });
    child.on('message', onMessage).on('error', onError).on('exit', onExit).send(request);
    try {
      return await promise;
    } finally {
      child.off('message', onMessage).off('error', onError).off('exit', onExit);
    }
  }

  /** Ends the process at once, with any job in it. The next job starts a new one. */
  async close(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    if (child?.kill('SIGKILL')) await once(child, 'exit');
  }

  #start(): ChildProcess {
    const { gpu, isSingleThreaded } = this.#setup;
    const child = fork(entryPath('jobWorker'), [JSON.stringify(this.#setup)], {
      execArgv: isSingleThreaded ? ['--single-threaded'] : [],
      // In the desktop app the executable is Electron, which would otherwise open a second app.
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', ...(gpu !== undefined && { CUDA_VISIBLE_DEVICES: gpu }) },
      stdio: ['ignore', 'ignore', process.env.PINARD_DEBUG ? 'inherit' : 'ignore', 'ipc'],
    });
    const forget = (): void => {
      if (this.#child === child) this.#child = undefined;
    };
    return child.on('exit', forget).on('error', forget);
  }
}

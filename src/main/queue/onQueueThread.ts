import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../core/InputError.ts';
import { entryPath } from '../entryPoints.ts';
import type { QUEUE_WORK } from './queueWork.ts';

type Work = typeof QUEUE_WORK;

export interface QueueQuestion {
  readonly name: keyof Work;
  readonly request: unknown;
}

export type QueueAnswer = { readonly result: unknown } | { readonly failure: string };

let thread: Worker | undefined;
let last: Promise<unknown> = Promise.resolve();

/**
 * Filtering a minute of signal would hold up every edit if it ran on this thread. The other thread takes one request
 * at a time, and lives on with the blocks that it has filtered.
 */
export function onQueueThread<Name extends keyof Work>(
  name: Name,
  request: Parameters<Work[Name]>[0],
): Promise<ReturnType<Work[Name]>> {
  const result = last.then(() => ask({ name, request }));
  last = result.catch(() => undefined);
  return result as Promise<ReturnType<Work[Name]>>;
}

async function ask(question: QueueQuestion): Promise<unknown> {
  const asked = (thread ??= new Worker(entryPath('queueThread')).once('error', () => (thread = undefined)));
  asked.ref();
  asked.postMessage(question);
  const [answer] = (await once(asked, 'message')) as [QueueAnswer];
  // An idle thread must not keep the program from ending.
  asked.unref();
  if ('failure' in answer) throw new InputError(answer.failure);
  return answer.result;
}

import { statSync } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { setTimeout as pause } from 'node:timers/promises';
import { InputError } from '../../core/InputError.ts';
import { VERSION } from '../../core/version.ts';

/** Twenty times the largest file of either set. */
const MOST_BYTES = 64 * 2 ** 20;
const LONGEST_SILENCE_MS = 30_000;
/** Attempts in a row that bring the file no further. */
const MOST_ATTEMPTS = 3;
const FIRST_PAUSE_MS = 300;

const NETWORK_CAUSES: Readonly<Record<string, string>> = {
  ENOTFOUND: 'no such server was found',
  EAI_AGAIN: 'no such server was found',
  ECONNREFUSED: 'the server refuses the connection',
  ECONNRESET: 'the connection broke',
  UND_ERR_SOCKET: 'the connection broke',
  UND_ERR_CONNECT_TIMEOUT: 'the server does not answer',
};

export class NotOnServer extends InputError {}

/** A fault that may pass. Its message is the cause alone. */
class Interruption extends Error {}

export interface FetchOptions {
  readonly signal?: AbortSignal;
  /** Receives the share of the file that is on disk, where the server states its size. */
  readonly onProgress?: (share: number) => void;
  readonly longestSilenceMs?: number;
}

/** Completes the file at `path`: only what it lacks is asked for, and a broken connection is taken up again. */
export async function fetchToFile(url: URL, path: string, options: FetchOptions = {}): Promise<void> {
  let furthest = sizeOf(path);
  for (let attempts = 1; ; attempts++) {
    try {
      return await fetchRest(url, path, options);
    } catch (error) {
      options.signal?.throwIfAborted();
      if (!(error instanceof Interruption)) throw error;
      if (sizeOf(path) > furthest) [furthest, attempts] = [sizeOf(path), 0];
      if (attempts === MOST_ATTEMPTS) {
        throw new InputError(
          `Cannot fetch ${url}: ${error.message}. Check the connection, or name a mirror. Then download again: what has arrived is kept.`,
        );
      }
      await pause(FIRST_PAUSE_MS * attempts ** 2, undefined, { signal: options.signal });
    }
  }
}

async function fetchRest(url: URL, path: string, options: FetchOptions): Promise<void> {
  const { onProgress, longestSilenceMs = LONGEST_SILENCE_MS } = options;
  const connection = new AbortController();
  const watchdog = setTimeout(() => connection.abort(new Error('the server does not answer')), longestSilenceMs);
  try {
    const had = sizeOf(path);
    const response = await fetch(url, {
      signal: AbortSignal.any([connection.signal, ...(options.signal ? [options.signal] : [])]),
      // A range counts bytes as they are sent, so they must not be compressed.
      headers: {
        'Accept-Encoding': 'identity',
        'User-Agent': `Pinard/${VERSION}`,
        ...(had > 0 && { Range: `bytes=${had}-` }),
      },
    }).catch(interrupt);
    let size = response.status === 206 ? had : 0;
    const isMisplaced = response.status === 206 && !response.headers.get('Content-Range')?.startsWith(`bytes ${had}-`);
    if (response.status === 416 || isMisplaced) {
      await rm(path, { force: true });
      throw new Interruption('the server sends the wrong part of it');
    }
    refuseFailure(url, response);
    const total = size + Number(response.headers.get('Content-Length') ?? NaN);
    refuseOversize(url, total);
    const body = response.body?.getReader();
    const file = await open(path, size > 0 ? 'a' : 'w');
    try {
      for (let piece; (piece = (await body?.read().catch(interrupt))?.value);) {
        watchdog.refresh();
        refuseOversize(url, (size += piece.length));
        await file.appendFile(piece);
        if (total > 0) onProgress?.(Math.min(1, size / total));
      }
      await file.sync();
    } finally {
      await file.close();
    }
  } finally {
    clearTimeout(watchdog);
    connection.abort();
  }
}

function interrupt(error: Error): never {
  const { code = '', message } = (error.cause ?? error) as NodeJS.ErrnoException;
  throw new Interruption(NETWORK_CAUSES[code] ?? message);
}

function refuseFailure(url: URL, { ok, status }: Response): void {
  if (ok) return;
  if (status >= 500 || status === 429) throw new Interruption(`the server is busy or at fault (status ${status})`);
  if (status === 404) {
    throw new NotOnServer(`${url} is not on the server. If you named a mirror, check its address; if not, try one.`);
  }
  throw new InputError(`The server refuses ${url} (status ${status}). Try again later, or name a mirror.`);
}

function refuseOversize(url: URL, bytes: number): void {
  if (bytes > MOST_BYTES) {
    throw new InputError(
      `${url} is over ${MOST_BYTES / 2 ** 20} MB, so it is no file of this set. Try another mirror.`,
    );
  }
}

function sizeOf(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

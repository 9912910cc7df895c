import { decode, encode } from '../../core/wire/codec.ts';
import { CALL_PATH, EVENTS_PATH, HEARTBEAT_MS } from '../../core/wire/protocol.ts';
import type { RouteInput, RouteName, RouteOutput } from '../../main/api/api.ts';
import type { ApiEvent } from '../../main/api/model.ts';
import type { Connection, StatusListener } from './Connection.ts';
import { ConnectionLost } from './ConnectionLost.ts';

const RETRY_MS = 500;
/** A silent server may only be busy, as with an edit of all a day's beats, so it is reported long before it is given up. */
const REPORTED_SILENCE_MS = 4 * HEARTBEAT_MS;
const LONGEST_SILENCE_MS = 60 * HEARTBEAT_MS;
const SILENT = 'Pinard is busy or does not answer. If this lasts, check "pinard serve" and any SSH tunnel to it.';
const LOST = 'The connection to Pinard is lost. Check that "pinard serve", and any SSH tunnel to it, is still running.';

/** The back end behind `pinard serve`. */
export class ServerConnection implements Connection {
  readonly #origin: string;
  readonly #headers: HeadersInit;
  readonly #eventListeners = new Set<(event: ApiEvent) => void>();
  readonly #statusListeners = new Set<StatusListener>();
  /** Empty while connected. */
  #advice = '';
  /** Ends the event stream and every call in flight, none of which may hang on a dead connection. */
  #attempt = new AbortController();
  /** Settles once the event stream is open, or has failed to open. */
  readonly #firstAttempt = Promise.withResolvers<undefined>();

  /** `address` is the one that the server printed. */
  constructor(address: string) {
    const url = new URL(address);
    this.#origin = url.origin;
    this.#headers = { Authorization: `Bearer ${url.searchParams.get('token')}` };
    void this.#stayConnected();
  }

  async call<Name extends RouteName>(name: Name, input: RouteInput<Name>): Promise<RouteOutput<Name>> {
    // A change between the first answers and the opening of the stream would otherwise go unnoticed.
    await this.#firstAttempt.promise;
    const request = { method: 'POST', headers: this.#headers, body: encode(input), signal: this.#attempt.signal };
    const { ok, body } = await fetch(this.#origin + CALL_PATH + name, request)
      .then(async (response) => ({ ok: response.ok, body: new Uint8Array(await response.arrayBuffer()) }))
      .catch((cause: unknown) => {
        // The call may have taken effect, so reconnect, which makes the screens fetch their state again.
        if (!request.signal.aborted) this.#attempt.abort();
        throw new ConnectionLost(LOST, { cause });
      });
    if (!ok) throw new Error(new TextDecoder().decode(body));
    return decode(body) as RouteOutput<Name>;
  }

  subscribe(listener: (event: ApiEvent) => void): () => void {
    this.#eventListeners.add(listener);
    return () => void this.#eventListeners.delete(listener);
  }

  onStatus(listener: StatusListener): () => void {
    this.#statusListeners.add(listener);
    if (this.#advice) listener('lost', this.#advice);
    return () => void this.#statusListeners.delete(listener);
  }

  async #stayConnected(): Promise<void> {
    for (;;) {
      const advice = await this.#receiveEvents().catch(() => LOST);
      this.#attempt.abort();
      this.#attempt = new AbortController();
      this.#setAdvice(advice);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }

  /** Resolves, with advice, only when the stream has ended. */
  async #receiveEvents(): Promise<string> {
    const attempt = this.#attempt;
    const watch = (): ReturnType<typeof setTimeout>[] => [
      setTimeout(() => this.#setAdvice(this.#advice || SILENT), REPORTED_SILENCE_MS),
      setTimeout(() => attempt.abort(), LONGEST_SILENCE_MS),
    ];
    let watchdogs = watch();
    try {
      const response = await fetch(this.#origin + EVENTS_PATH, { headers: this.#headers, signal: attempt.signal });
      if (!response.ok || !response.body) return (await response.text()) || LOST;
      this.#setAdvice('');
      const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
      let unfinished = '';
      for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
        watchdogs.forEach(clearTimeout);
        watchdogs = watch();
        this.#setAdvice('');
        // Only the new text is searched, since one event can run to megabytes.
        const lines = chunk.value.split('\n');
        lines[0] = unfinished + lines[0];
        unfinished = lines.pop() ?? '';
        for (const line of lines.filter(Boolean)) notify(this.#eventListeners, JSON.parse(line) as ApiEvent);
      }
      return LOST;
    } finally {
      watchdogs.forEach(clearTimeout);
    }
  }

  #setAdvice(advice: string): void {
    this.#firstAttempt.resolve(undefined);
    if (advice === this.#advice) return;
    this.#advice = advice;
    notify<Parameters<StatusListener>>(this.#statusListeners, advice ? 'lost' : 'connected', advice);
  }
}

/** Each in a task of its own, so that a listener that throws does not pass for a lost connection. */
function notify<Values extends unknown[]>(
  listeners: ReadonlySet<(...values: Values) => void>,
  ...values: Values
): void {
  for (const listener of listeners) queueMicrotask(() => listener(...values));
}

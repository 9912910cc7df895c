import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../../core/InputError.ts';
import { decode, encode } from '../../core/wire/codec.ts';
import { CALL_PATH, EVENTS_PATH, HEARTBEAT_MS } from '../../core/wire/protocol.ts';
import type { Backend } from '../api/createBackend.ts';
import { describeFailure } from '../describeFailure.ts';
import { packagePath } from '../entryPoints.ts';
import { readBody, requireOwnPage, requireToken } from './guards.ts';
import { loadPageFiles, type PageFile } from './loadPageFiles.ts';
import { Refusal } from './Refusal.ts';
import { SECURITY_HEADERS } from './securityHeaders.ts';

const LOOPBACK = '127.0.0.1';

export interface ServerOptions {
  /** 0 takes any free port. */
  readonly port?: number;
  readonly token?: string;
  readonly pageFolder?: string;
}

export interface RunningServer {
  /** With the token. */
  readonly url: string;
  close(): Promise<void>;
}

interface Site {
  readonly backend: Backend;
  readonly token: string;
  readonly files: ReadonlyMap<string, PageFile>;
}

/** Serves the screens and the API to a browser on this machine. */
export async function startServer(
  backend: Backend,
  { port = 0, token = randomBytes(24).toString('hex'), pageFolder = packagePath('out/renderer') }: ServerOptions = {},
): Promise<RunningServer> {
  const site = { backend, token, files: loadPageFiles(pageFolder) };
  const server = createServer((request, response) => {
    response.setHeaders(SECURITY_HEADERS);
    answer(site, request, response).catch((error: unknown) => {
      const status = error instanceof Refusal ? error.status : error instanceof InputError ? 422 : 500;
      response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' });
      response.end(error instanceof Refusal ? error.message : describeFailure(error));
      request.resume();
    });
  });
  // A browser would otherwise now and then send an edit down a connection that is just being closed as idle.
  server.keepAliveTimeout = 0;
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${error.code})`;
    throw new InputError(`Port ${port} ${cause}. Choose another with --port, or leave it out to get a free one.`);
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${encodeURIComponent(token)}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

async function answer(
  { backend, token, files }: Site,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  requireOwnPage(request);
  const url = URL.parse(`http://${LOOPBACK}${request.url}`);
  if (!url) throw new Refusal(400, 'That is not an address.');
  const path = url.pathname === '/' ? '/index.html' : url.pathname;
  const file = files.get(path);
  // The page's scripts and styles are the same for everyone, and a browser fetches them without the token.
  if (path === '/index.html') requireToken(url.searchParams.get('token'), token);
  else if (!file) requireToken(request.headers.authorization?.replace(/^Bearer /, ''), token);

  if (file && ['GET', 'HEAD'].includes(request.method ?? '')) {
    response.writeHead(200, { 'Content-Type': file.mediaType }).end(file.bytes);
  } else if (request.method === 'GET' && path === EVENTS_PATH) {
    streamEvents(backend, response);
  } else if (request.method === 'POST' && path.startsWith(CALL_PATH)) {
    const output = encode(await backend.call(path.slice(CALL_PATH.length), decodeInput(await readBody(request))));
    response.writeHead(200, { 'Content-Type': 'application/octet-stream' }).end(output);
  } else throw new Refusal(404, 'There is nothing here.');
}

function decodeInput(body: Buffer): unknown {
  try {
    return decode(body);
  } catch {
    throw new Refusal(400, "The request is not in Pinard's encoding.");
  }
}

function streamEvents(backend: Backend, response: ServerResponse): void {
  response.writeHead(200, { 'Content-Type': 'application/x-ndjson' }).write('\n');
  const unsubscribe = backend.subscribe((event) => response.write(`${JSON.stringify(event)}\n`));
  const heartbeat = setInterval(() => response.write('\n'), HEARTBEAT_MS);
  response.on('close', () => {
    unsubscribe();
    clearInterval(heartbeat);
  });
}

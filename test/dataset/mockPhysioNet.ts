import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/**
 * Serves `files` (by path within the project) on loopback, with a list of checksums as PhysioNet writes it. A test
 * changes `mock.files`, or sets `mock.intercept` to answer a request itself and return true.
 */
export async function mockPhysioNet(project, files) {
  const list = Object.entries(files).map(([path, bytes]) => `${sha256(bytes)} ${path}\n`);
  const mock = {
    files: { ...files, 'SHA256SUMS.txt': Buffer.from(list.join('')) },
    requests: [],
    intercept: () => false,
  };
  let openRequests = 0;
  const server = createServer((request, response) => {
    const path = request.url.replace(`/files/${project}/`, '');
    const { range } = request.headers;
    const bytes = mock.files[path];
    openRequests++;
    response.on('close', () => openRequests--);
    mock.requests.push({ path, range });
    if (mock.intercept({ path, range, bytes, response })) return;
    const start = Number(range?.match(/\d+/)[0] ?? 0);
    if (!bytes) response.writeHead(404).end();
    else if (!range) response.end(bytes);
    else if (start >= bytes.length) response.writeHead(416).end();
    else
      response
        .writeHead(206, { 'Content-Range': `bytes ${start}-${bytes.length - 1}/${bytes.length}` })
        .end(bytes.subarray(start));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(close);
  return Object.assign(mock, {
    close,
    openRequests: () => openRequests,
    url: `http://127.0.0.1:${server.address().port}/files`,
  });
}

/** Announces the whole file, sends its first bytes and goes silent. */
export function sendStart({ bytes, response }, count, then) {
  response.writeHead(200, { 'Content-Length': bytes.length }).write(bytes.subarray(0, count), then);
  return true;
}

import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { encode } from '../../src/core/wire/codec.ts';
import { createBackend } from '../../src/main/api/createBackend.ts';
import { startServer } from '../../src/main/server/startServer.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

const TOKEN = 'the-token-of-this-test';
const bearer = { Authorization: `Bearer ${TOKEN}` };

async function serve() {
  const folder = scratchFolder();
  const pageFolder = join(folder, 'page');
  mkdirSync(pageFolder);
  writeFileSync(join(pageFolder, 'index.html'), 'the page');
  writeFileSync(join(folder, 'private.txt'), 'private');
  symlinkSync(join(folder, 'private.txt'), join(pageFolder, 'link.txt'));
  const backend = createBackend({ userFolder: folder });
  const server = await startServer(backend, { token: TOKEN, pageFolder });
  onTestFinished(() => server.close());
  const { hostname, port } = new URL(server.url);
  const send = (path, headers = {}, body = undefined) =>
    new Promise((resolve, reject) => {
      const options = { hostname, port, path, headers, method: body ? 'POST' : 'GET' };
      request(options, async (response) => {
        const text = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode, headers: response.headers, text });
      })
        .on('error', reject)
        .end(body);
    });
  const call = async (headers, body = encode({})) => (await send('/api/call/workspace.get', headers, body)).status;
  return { backend, folder, pageFolder, hostname, port, send, call };
}

test('the page, the calls and the events need the token', async () => {
  const { hostname, send, call } = await serve();
  expect(hostname).toBe('127.0.0.1');
  for (const path of ['/', '/index.html', '/?token=wrong', '/api/events']) expect((await send(path)).status).toBe(401);
  expect([await call({}), await call({ Authorization: `Bearer ${TOKEN}x` }), await call(bearer)]).toEqual([
    401, 401, 200,
  ]);
  const page = await send(`/?token=${TOKEN}`);
  expect(page.text).toBe('the page');
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';(?!.*unsafe)/);
});

test("a foreign Host or Origin is refused even with the token, and a tunnel's port is not", async () => {
  const { backend, send, call } = await serve();
  const before = await backend.call('workspace.get', {});
  for (const foreign of [
    { Host: 'pinard.example' },
    { Host: 'localhost.pinard.example' },
    { Origin: 'http://pinard.example' },
    { Origin: 'http://127.0.0.1:1' },
    { Origin: 'null' },
  ]) {
    const headers = { ...bearer, ...foreign };
    expect((await send('/api/call/workspace.setAnnotator', headers, encode({ name: 'intruder' }))).status).toBe(403);
    for (const path of [`/?token=${TOKEN}`, '/api/events']) expect((await send(path, headers)).status).toBe(403);
  }
  expect(await backend.call('workspace.get', {})).toEqual(before);
  expect(await call({ ...bearer, Host: 'localhost:9000', Origin: 'http://localhost:9000' })).toBe(200);
});

test('no path or link leads out of the folder of the page', async () => {
  const { folder, send } = await serve();
  const climbing = ['/../private.txt', '/%2e%2e/private.txt', '/..%2fprivate.txt', '/..\\private.txt'];
  for (const path of [...climbing, '/link.txt', encodeURI(`/${join(folder, 'private.txt')}`), '/%']) {
    expect((await send(path, bearer)).status).toBe(404);
  }
});

test('an oversized or garbled body is refused, and the server goes on', async () => {
  const { call } = await serve();
  const oversized = Buffer.alloc(33 * 2 ** 20);
  expect(await call(bearer, oversized)).toBe(413);
  expect(await call({ ...bearer, 'Transfer-Encoding': 'chunked' }, oversized)).toBe(413);
  expect(await call(bearer, Buffer.from('{}'))).toBe(400);
  expect(await call(bearer)).toBe(200);
});

test('a port that is in use is named', async () => {
  const { backend, pageFolder, port } = await serve();
  await expect(startServer(backend, { pageFolder, port: Number(port) })).rejects.toThrow(`Port ${port} is in use`);
});

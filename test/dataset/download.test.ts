import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { downloadSet } from '../../src/main/download/downloadSet.ts';
import { encodeChecksums, parseChecksums } from '../../src/main/files/checksums.ts';
import { runPinard, startPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { mockPhysioNet, sendStart, sha256 } from './mockPhysioNet.ts';

const NAMES = ['r01', 'r04', 'r07', 'r08', 'r10'].flatMap((record) => [`${record}.edf`, `${record}.edf.qrs`]);
const bytesOf = (name) => Buffer.from(Array.from({ length: 1000 }, (_, i) => `${name} ${i}`).join());

async function adfecgdb() {
  const mock = await mockPhysioNet('adfecgdb/1.0.0', Object.fromEntries(NAMES.map((name) => [name, bytesOf(name)])));
  const out = scratchFolder();
  const path = join(out, 'adfecgdb');
  return {
    mock,
    out,
    path,
    download: (options) => downloadSet({ set: 'adfecgdb', path, mirror: mock.url }, options),
    rangesOf: (name) => mock.requests.filter((request) => request.path === name).map(({ range }) => range),
    isWhole: () => NAMES.every((name) => readFileSync(join(path, name)).equals(bytesOf(name))),
  };
}

test('set A arrives flat with its terms, and no other name in the list is fetched or written', async () => {
  const wanted = ['a01.dat', 'a01.fqrs', 'a01.hea'];
  const others = ['set-b/b01.dat', 'set-a/../../escaped.dat', '/absolute.dat', 'set-a/..\\a01.dat', 'set-a/RECORDS'];
  const paths = [...wanted.map((name) => `set-a/${name}`), ...others];
  const mock = await mockPhysioNet(
    'challenge-2013/1.0.0',
    Object.fromEntries(paths.map((path) => [path, bytesOf(path)])),
  );
  const cwd = scratchFolder();
  const { status, stdout, stderr } = await runPinard(['download', 'cinc2013', '--out', 'data', '--mirror', mock.url], {
    cwd,
  });
  expect(status).toBe(0);
  expect(stdout).toMatch(/Open Data Commons Attribution[^]*Silva I, Behar J[^]*Goldberger AL[^]*all match/);
  expect(stderr).toContain("only 3 of the set's 225 files");
  const inSet = ['LICENSE.txt', 'SHA256SUMS.txt', ...wanted].map((name) => join('data', 'cinc2013', name));
  expect(readdirSync(cwd, { recursive: true }).sort()).toEqual(['data', join('data', 'cinc2013'), ...inSet]);
  expect(readFileSync(join(cwd, 'data/cinc2013/a01.dat'))).toEqual(bytesOf('set-a/a01.dat'));
  expect(mock.requests).toHaveLength(4);
});

test('a second download fetches only what differs, and keeps the differing file aside', async () => {
  const { download, path, isWhole, rangesOf } = await adfecgdb();
  const shares = [];
  expect(await download({ onProgress: (share) => shares.push(share) })).toEqual({
    files: 10,
    fetched: 10,
    verified: 10,
    warnings: [],
  });
  expect([shares[0] < 0.2, shares.at(-1)]).toEqual([true, 1]);
  writeFileSync(join(path, 'r04.edf.qrs'), 'my own beats');
  expect(await download()).toMatchObject({ fetched: 1, warnings: [expect.stringContaining('r04.edf.qrs.bak')] });
  expect(readFileSync(join(path, 'r04.edf.qrs.bak'), 'utf8')).toBe('my own beats');
  expect([isWhole(), rangesOf('r01.edf').length]).toEqual([true, 1]);
});

test('Ctrl+C keeps what has arrived, and the next run asks only for the rest', async () => {
  const { mock, out, path, download, rangesOf, isWhole } = await adfecgdb();
  mock.intercept = (request) => request.path === 'r01.edf' && sendStart(request, 3000);
  const { child, pressCtrlC } = startPinard(['download', 'adfecgdb', '--out', out, '--mirror', mock.url]);
  await vi.waitUntil(() => statSync(join(path, '.r01.edf.partial'), { throwIfNoEntry: false })?.size === 3000, 20_000);
  pressCtrlC();
  expect((await once(child, 'exit'))[0]).toBe(130);
  expect(readdirSync(path)).not.toContain('r01.edf');
  mock.intercept = () => false;
  await download();
  expect([isWhole(), rangesOf('r01.edf')]).toEqual([true, [undefined, 'bytes=3000-']]);
});

test('a broken or silent connection, a busy server and one that ignores ranges are all overcome', async () => {
  const { mock, download, rangesOf, isWhole } = await adfecgdb();
  mock.intercept = (request) => {
    const { path, bytes, response } = request;
    if (rangesOf(path).length > 1) return path === 'r08.edf' && response.end(bytes);
    if (path === 'r01.edf') return sendStart(request, 500, () => response.destroy());
    if (path === 'r04.edf' || path === 'r08.edf') return sendStart(request, 700);
    return path === 'r07.edf' && response.writeHead(503).end();
  };
  await download({ longestSilenceMs: 1500 });
  expect([isWhole(), rangesOf('r04.edf')[1], rangesOf('r08.edf')[1]]).toEqual([true, 'bytes=700-', 'bytes=700-']);
});

test('a spoilt or overlong piece on disk is fetched anew', async () => {
  const { download, path, isWhole, mock } = await adfecgdb();
  mock.intercept = ({ response }) => response.writeHead(403).end();
  await expect(download()).rejects.toThrow(/refuses .*SHA256SUMS.txt \(status 403\)/);
  mock.intercept = () => false;
  writeFileSync(join(path, '.r01.edf.partial'), 'spoilt');
  writeFileSync(join(path, '.r04.edf.partial'), Buffer.alloc(50_000));
  await download();
  expect(isWhole()).toBe(true);
});

test('a file that fails its checksum is named and not kept', async () => {
  const { mock, download, path } = await adfecgdb();
  mock.files['r07.edf'] = bytesOf('something else');
  await expect(download()).rejects.toThrow(/r07\.edf does not match its published checksum/);
  expect(readdirSync(path).filter((name) => /r07\.edf(\.partial)?$/.test(name))).toEqual([]);
});

test('a server without checksums is used with a warning; a sign-in page or a huge file is refused', async () => {
  const { mock, download, isWhole } = await adfecgdb();
  mock.intercept = ({ response }) => response.writeHead(200, { 'Content-Length': 2 ** 30 }).write('.') || true;
  await expect(download()).rejects.toThrow('is over 64 MB');
  mock.intercept = ({ response }) => response.end('<html>Sign in</html>');
  await expect(download()).rejects.toThrow('is no list of checksums');
  mock.intercept = ({ path, response }) => path === 'SHA256SUMS.txt' && response.writeHead(404).end();
  expect(await download()).toMatchObject({ verified: 0, warnings: [expect.stringContaining('could not be verified')] });
  expect(isWhole()).toBe(true);
});

test('a wrong mirror or a closed port fails in a sentence, and a wrong call exits with 2', async () => {
  const { mock, out } = await adfecgdb();
  const run = (set, mirror) => runPinard(['download', set, '--out', out, '--mirror', mirror]);
  expect(await run('adfecgdb', `${mock.url}/elsewhere`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is not on the server'),
  });
  const wrong = await Promise.all([run('mitdb', mock.url), run('adfecgdb', mock.url.replace('http', 'ftp'))]);
  expect(wrong.map(({ status }) => status)).toEqual([2, 2]);
  await mock.close();
  expect(await run('adfecgdb', mock.url)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: Cannot fetch \S+: the server refuses the connection\. Check .*\n$/),
  });
});

test('a list of checksums reads back, with either line end', async () => {
  const paths = fc.uniqueArray(fc.stringMatching(/^\w[\w ./-]{0,20}$/));
  await fc.assert(
    fc.property(paths, fc.constantFrom('\n', '\r\n'), (list, lineEnd) => {
      const sums = new Map(list.map((path) => [path, sha256(path)]));
      expect(parseChecksums(encodeChecksums(sums).replaceAll('\n', lineEnd))).toEqual(sums);
    }),
  );
});

import { join } from 'node:path';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { writeFileSync } from 'node:fs';
import { launchBrowser } from '../../scripts/findBrowser.js';
import { createBackend } from '../../src/main/api/createBackend.ts';
import { packagePath } from '../../src/main/entryPoints.ts';
import { startServer } from '../../src/main/server/startServer.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

test('a page survives a reload, reports a lost server, reconnects, and tells a stale token', async () => {
  const pageFolder = scratchFolder();
  const lib = {
    entry: packagePath('src/renderer/connection/api.ts'),
    name: 'link',
    formats: ['iife'],
    fileName: () => 'link.js',
  };
  await build({ configFile: false, logLevel: 'silent', build: { lib, outDir: pageFolder } });
  writeFileSync(join(pageFolder, 'index.html'), '<script src="link.js"></script>');
  const backend = createBackend({ userFolder: scratchFolder() });
  let server = await startServer(backend, { pageFolder });
  const browser = await launchBrowser();
  onTestFinished(() => Promise.all([browser.close(), server.close()]));
  const { port, searchParams } = new URL(server.url);
  const page = await browser.newPage();
  await page.goto(server.url);
  await page.reload();
  await page.evaluate(() => {
    window.heard = [];
    window.link.api.subscribe(({ type }) => window.heard.push(type));
    window.link.api.onStatus((status, advice) => window.heard.push(`${status} ${advice}`.trim()));
  });
  const rename = (name) => page.evaluate((name) => window.link.api.call('workspace.setAnnotator', { name }), name);
  const lastHeard = () => expect.poll(() => page.evaluate(() => window.heard.at(-1)), { timeout: 30_000 });

  expect(await rename('annotator-a')).toMatchObject({ annotator: 'annotator-a' });
  await expect(rename('')).rejects.toThrow('The name given to workspace.setAnnotator');
  await server.close();
  await lastHeard().toMatch(/^lost .*pinard serve/);
  await expect(rename('annotator-b')).rejects.toThrow('lost');

  server = await startServer(backend, { pageFolder, port: Number(port), token: searchParams.get('token') });
  await lastHeard().toBe('connected');
  await rename('annotator-b');
  await lastHeard().toBe('workspace');

  await server.close();
  server = await startServer(backend, { pageFolder, port: Number(port) });
  await lastHeard().toMatch(/^lost The token .* out of date/);
});

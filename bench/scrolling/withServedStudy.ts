import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Page } from 'playwright-core';
import { launchBrowser } from '../../scripts/findBrowser.js';

export type UsePage = (page: Page, url: string) => Promise<void>;

/** Serves the study that `make` puts in a folder with the built app, and lends an empty 1920 × 1080 page of Chromium. */
export async function withServedStudy(make: (folder: string) => Promise<void>, use: UsePage): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'pinard-scrolling-'));
  await make(join(folder, 'study'));
  const pinard = fileURLToPath(new URL('../../bin/pinard.js', import.meta.url));
  const server = spawn(process.execPath, [pinard, 'serve', join(folder, 'study')], {
    env: { ...process.env, PINARD_HOME: join(folder, 'home') },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const serverEnded = once(server, 'exit');
  try {
    const [url] = await Promise.race([once(createInterface(server.stdout), 'line'), serverEnded]);
    if (typeof url !== 'string') throw new Error('pinard serve did not start. Run "npm run build" first.');
    const browser = await launchBrowser();
    try {
      await use(await browser.newPage({ viewport: { width: 1920, height: 1080 } }), url);
    } finally {
      await browser.close();
    }
  } finally {
    server.kill();
    await serverEnded;
    rmSync(folder, { recursive: true, force: true });
  }
}

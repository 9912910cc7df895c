import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Page } from 'playwright-core';
import { launchBrowser } from '../../scripts/findBrowser.js';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { extractRecording } from '../../src/main/study/extractRecording.ts';
import { Study } from '../../src/main/study/Study.ts';

type Prepare = (study: Study, recordingId: number) => void;

/** A 20-minute, 4-channel recording at 1 kHz, with its true beats and the results of these methods. */
async function makeStudy(folder: string, methods: readonly string[], prepare?: Prepare): Promise<void> {
  const study = new Study(folder, { create: true });
  const { recording, fetal } = simulate({ seed: 1, preset: 'demo', seconds: 1200, rate: 1000, channels: 4 });
  const { recordingId } = await addRecording(study, recording, {
    source: { path: 'simulated', format: 'wfdb' },
    references: [{ name: 'fqrs', heart: 'fetal', beats: fetal }],
  });
  for (const method of methods) await extractRecording(study, { recordingId, method });
  prepare?.(study, recordingId);
  study.close();
}

/** Serves such a study with the built app, and lends an empty 1920 × 1080 page of Chromium without a GPU. */
export async function withWorkstation(
  methods: readonly string[],
  use: (page: Page, url: string) => Promise<void>,
  prepare?: Prepare,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'pinard-scrolling-'));
  await makeStudy(join(folder, 'study'), methods, prepare);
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
      const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
      await use(page, url);
    } finally {
      await browser.close();
    }
  } finally {
    server.kill();
    await serverEnded;
    rmSync(folder, { recursive: true, force: true });
  }
}

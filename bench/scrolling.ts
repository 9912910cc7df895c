/**
 * Scrolls a 20-minute, 4-channel recording at 1 kHz in Chromium without a GPU, and times each frame and the opening.
 * A frame's time runs from its input to the end of its painting, with the canvas rasterised. A frame that shows
 * stand-in tiles, or none, counts as late however quick it was.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Page } from 'playwright-core';
import { launchBrowser } from '../scripts/findBrowser.js';
import { DEFAULT_METHOD_ID } from '../src/core/extraction/methods.ts';
import { quantile } from '../src/core/signal/statistics.ts';
import { simulate } from '../src/core/simulation/simulate.ts';
import { addRecording } from '../src/main/study/addRecording.ts';
import { extractRecording } from '../src/main/study/extractRecording.ts';
import { Study } from '../src/main/study/Study.ts';
import { type Finding, report } from './support/report.ts';

const FRAME_MS = 16;
const FRAMES = 240;
/** Two pages a second at 60 frames a second: a brisk scroll. */
const PAGES_A_FRAME = 1 / 30;
/** Presses of the zoom keys from the usual page of 6 s. */
const ZOOMS = { '94 ms': '++++++', '1.5 s': '++', '6 s': '', '24 s': '--', '96 s': '----', '13 min': '-------' };
const DRAWN = 'canvas[aria-busy=false]';

interface Frame {
  readonly ms: number;
  readonly isWhole: boolean;
}

async function makeStudy(folder: string): Promise<void> {
  const study = new Study(folder, { create: true });
  const { recording } = simulate({ seed: 1, preset: 'demo', seconds: 1200, rate: 1000, channels: 4 });
  const { recordingId } = await addRecording(study, recording, { source: { path: 'simulated', format: 'wfdb' } });
  await extractRecording(study, { recordingId, method: DEFAULT_METHOD_ID });
  study.close();
}

/** Runs in the page. It turns round at either end of the recording, so that every frame moves. */
async function scroll({ count, pagesAFrame }: { count: number; pagesAFrame: number }): Promise<Frame[]> {
  const canvas = document.querySelector<HTMLCanvasElement>('canvas[aria-busy]');
  const position = document.querySelector('[role=slider]');
  if (!canvas || !position) throw new Error('Review is not open.');
  const frames: Frame[] = [];
  let deltaY = pagesAFrame * canvas.clientWidth;
  const turnWheel = (): boolean => {
    const before = position.ariaValueNow;
    canvas.dispatchEvent(new WheelEvent('wheel', { deltaY, cancelable: true }));
    return position.ariaValueNow !== before;
  };
  while (frames.length < count) {
    const painted = new Promise<number>((resolve) =>
      requestAnimationFrame(() => {
        const startMs = performance.now();
        // A message is handled once the frame's callbacks, layout and painting are over.
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => {
          // Reading a pixel makes the browser finish any rasterising that it has put off.
          canvas.getContext('2d')?.getImageData(0, 0, 1, 1);
          resolve(performance.now() - startMs);
        };
        port2.postMessage(null);
      }),
    );
    const inputStartMs = performance.now();
    if (!turnWheel()) {
      deltaY = -deltaY;
      if (!turnWheel()) throw new Error('The strip does not scroll.');
    }
    const inputMs = performance.now() - inputStartMs;
    frames.push({ ms: inputMs + (await painted), isWhole: canvas.ariaBusy === 'false' });
  }
  return frames;
}

/** From the page's first request to the frame that shows every lane, with a server that has made no tile yet. */
async function timeOpening(page: Page, url: string): Promise<number> {
  await page.goto(url, { waitUntil: 'commit' });
  const drawnAt = await page.waitForFunction(
    (selector) => document.querySelector(selector) && performance.now(),
    DRAWN,
  );
  return Number(await drawnAt.jsonValue());
}

async function measure(page: Page, url: string): Promise<Finding[]> {
  const openingMs = await timeOpening(page, url);
  const findings: Finding[] = [
    { measure: 'First strip', figure: `${openingMs.toFixed(0)} ms`, target: '≤ 1000 ms', met: openingMs <= 1000 },
  ];
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
  // Unlike the frame times, the page's processor time hardly depends on what else the machine is doing.
  const processorMs = async (): Promise<number> =>
    1000 *
    ((await devTools.send('Performance.getMetrics')).metrics.find((m) => m.name === 'TaskDuration')?.value ?? NaN);
  for (const [label, keys] of Object.entries(ZOOMS)) {
    for (const key of ['1', ...keys]) await page.keyboard.press(key);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    await page.waitForSelector(DRAWN);
    const beforeMs = await processorMs();
    const frames = await page.evaluate(scroll, { count: FRAMES, pagesAFrame: PAGES_A_FRAME });
    const cpuMs = ((await processorMs()) - beforeMs) / FRAMES;
    const onTime = (100 * frames.filter(({ ms, isWhole }) => isWhole && ms <= FRAME_MS).length) / FRAMES;
    const timesMs = frames.map(({ ms }) => ms);
    const [median, slow] = [0.5, 0.95].map((share) => quantile(timesMs, share).toFixed(1));
    const detail = `median ${median} ms, p95 ${slow} ms, CPU ${cpuMs.toFixed(1)} ms, ${frames.filter((f) => !f.isWhole).length} not whole`;
    findings.push({
      measure: `Frames within 16 ms, page of ${label}`,
      figure: `${onTime.toFixed(1)} % (${detail})`,
      target: '≥ 95 %',
      met: onTime >= 95,
    });
  }
  return findings;
}

const folder = mkdtempSync(join(tmpdir(), 'pinard-scrolling-'));
await makeStudy(join(folder, 'study'));
const pinard = fileURLToPath(new URL('../bin/pinard.js', import.meta.url));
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
    report('Scrolling in Review, 1920 × 1080', await measure(page, url));
  } finally {
    await browser.close();
  }
} finally {
  server.kill();
  await serverEnded;
  rmSync(folder, { recursive: true, force: true });
}

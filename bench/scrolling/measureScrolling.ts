/**
 * A frame's time runs from its input to the end of its painting, with the canvas rasterised. A frame that shows
 * stand-in tiles, or none, counts as late however quick it was.
 */
import type { Page } from 'playwright-core';
import { quantile } from '../../src/core/signal/statistics.ts';

const FRAME_MS = 16;
const FRAMES = 240;
/** Two pages a second at 60 frames a second: a brisk scroll. */
const PAGES_A_FRAME = 1 / 30;
/** Presses of the zoom keys from the usual page of 6 s. */
export const ZOOMS = { '94 ms': '++++++', '1.5 s': '++', '6 s': '', '24 s': '--', '96 s': '----', '13 min': '-------' };
export const DRAWN = 'canvas[aria-busy=false]';

interface Frame {
  readonly ms: number;
  readonly isWhole: boolean;
}

export interface Smoothness {
  /** The length of the page. */
  readonly page: string;
  readonly onTimePercent: number;
  /** The page's processor time a frame. Unlike the frame times, it hardly depends on what else the machine does. */
  readonly cpuMs: number;
  readonly figure: string;
}

/** Runs in the page. It turns round at either end of the recording, so that every frame moves. */
async function scroll({ count, pagesAFrame }: { count: number; pagesAFrame: number }): Promise<Frame[]> {
  const canvas = document.querySelector<HTMLCanvasElement>('canvas[aria-busy]');
  const position = document.querySelector('[role=slider]');
  if (!canvas || !position) throw new Error('No strip is open.');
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

/** Scrolls the strip on the open screen at each zoom. */
export async function measureScrolling(page: Page, zooms: Record<string, string> = ZOOMS): Promise<Smoothness[]> {
  const results: Smoothness[] = [];
  const processorMs = await processorClock(page);
  for (const [label, keys] of Object.entries(zooms)) {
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
    results.push({ page: label, onTimePercent: onTime, cpuMs, figure: `${onTime.toFixed(1)} % (${detail})` });
  }
  return results;
}

/** Unlike the time that passes, the page's processor time hardly depends on what else the machine is doing. In ms. */
export async function processorClock(page: Page): Promise<() => Promise<number>> {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
  return async () =>
    1000 *
    ((await devTools.send('Performance.getMetrics')).metrics.find((m) => m.name === 'TaskDuration')?.value ?? NaN);
}

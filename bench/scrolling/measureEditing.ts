/** An edit runs from the key press to the end of the frame that is painted after the study has said that it is on disk. */
import type { Page } from 'playwright-core';
import { quantile } from '../../src/core/signal/statistics.ts';
import type { Finding } from '../support/report.ts';
import { DRAWN, processorClock } from './measureScrolling.ts';

const TARGET_MS = 50;
export const ROUNDS = 20;
/** Each key, with what the panel says once its edit is stored. Each round does them in turn on another beat. */
const EDITS = [
  ['Verify', 'v', 'Saved: Mark 1 fetal beat verified'],
  ['Nudge', '.', 'Saved: Move 1 fetal beat'],
  ['Delete', 'd', 'Saved: Delete 1 fetal beat'],
  ['Add, with its search for the peak', 'a', 'Saved: Add 1 fetal beat'],
  ['Undo', 'Control+z', 'Saved: Delete 1 fetal beat'],
];

/** Runs in the page, before the key is pressed. */
function watch(stored: string): { elapsedMs: Promise<number> } {
  const status = document.querySelector('[aria-label=History] [role=status]');
  if (!status) throw new Error('Review is not open.');
  let pressedMs = NaN;
  const notePress = (event: KeyboardEvent): void => void (pressedMs = event.timeStamp);
  addEventListener('keydown', notePress, true);
  const elapsedMs = new Promise<number>((resolve, reject) => {
    setTimeout(() => reject(new Error(`The panel says "${status.textContent}", not "${stored}".`)), 20_000);
    const observer = new MutationObserver(() => {
      if (status.textContent !== stored) return;
      observer.disconnect();
      removeEventListener('keydown', notePress, true);
      // A message is handled once the frame is over, and reading a pixel finishes its rasterising.
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => {
        document.querySelector<HTMLCanvasElement>('canvas[aria-busy]')?.getContext('2d')?.getImageData(0, 0, 1, 1);
        resolve(performance.now() - pressedMs);
      };
      requestAnimationFrame(() => port2.postMessage(null));
    });
    observer.observe(status, { childList: true, characterData: true, subtree: true });
  });
  return { elapsedMs };
}

export async function measureEditing(page: Page, suffix: string): Promise<Finding[]> {
  const timesMs = EDITS.map((): number[] => []);
  const processorMs = await processorClock(page);
  const beforeMs = await processorMs();
  for (let round = 0; round < ROUNDS; round++) {
    await page.keyboard.press('ArrowRight');
    for (const [i, [, key, stored]] of EDITS.entries()) {
      await page.waitForSelector(DRAWN);
      const watcher = await page.evaluateHandle(watch, stored);
      await page.keyboard.press(key);
      timesMs[i].push(await watcher.evaluate(({ elapsedMs }) => elapsedMs));
    }
    await page.keyboard.press('ArrowRight');
  }
  const cpuMs = ((await processorMs()) - beforeMs) / (ROUNDS * EDITS.length);
  const findings = EDITS.map(([name], i) => {
    const [median, slow] = [0.5, 0.95].map((share) => quantile(timesMs[i], share));
    const figure = `median ${median.toFixed(0)} ms, p95 ${slow.toFixed(0)} ms`;
    return { measure: name + suffix, figure, target: `p95 ≤ ${TARGET_MS} ms`, met: slow <= TARGET_MS };
  });
  return [...findings, { measure: `The page's processor time for an edit${suffix}`, figure: `${cpuMs.toFixed(1)} ms` }];
}

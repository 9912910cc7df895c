/** Scrolls a 20-minute, 4-channel recording at 1 kHz in Chromium without a GPU, and times each frame and the opening. */
import type { Page } from 'playwright-core';
import { DEFAULT_METHOD_ID } from '../src/core/extraction/defaultMethod.ts';
import { DRAWN, measureScrolling } from './scrolling/measureScrolling.ts';
import { withWorkstation } from './scrolling/withWorkstation.ts';
import { report } from './support/report.ts';

/** From the page's first request to the frame that shows every lane, with a server that has made no tile yet. */
async function timeOpening(page: Page, url: string): Promise<number> {
  await page.goto(url, { waitUntil: 'commit' });
  const drawnAt = await page.waitForFunction(
    (selector) => document.querySelector(selector) && performance.now(),
    DRAWN,
  );
  return Number(await drawnAt.jsonValue());
}

await withWorkstation([DEFAULT_METHOD_ID], async (page, url) => {
  const openingMs = await timeOpening(page, url);
  report('Scrolling in Review, 1920 × 1080', [
    { measure: 'First strip', figure: `${openingMs.toFixed(0)} ms`, target: '≤ 1000 ms', met: openingMs <= 1000 },
    ...(await measureScrolling(page)).map(({ page: length, figure, onTimePercent }) => ({
      measure: `Frames within 16 ms, page of ${length}`,
      figure,
      target: '≥ 95 %',
      met: onTimePercent >= 95,
    })),
  ]);
});

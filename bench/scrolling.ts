/** Scrolls a 20-minute, 4-channel recording at 1 kHz in Chromium without a GPU, and times each frame and the opening. */
import { userInfo } from 'node:os';
import type { Page } from 'playwright-core';
import { DEFAULT_METHOD_ID } from '../src/core/extraction/defaultMethod.ts';
import type { Study } from '../src/main/study/Study.ts';
import { DRAWN, measureScrolling } from './scrolling/measureScrolling.ts';
import { withWorkstation } from './scrolling/withWorkstation.ts';
import { report } from './support/report.ts';

/** The page's time, in ms, at which the selector first matches. */
async function timeOf(page: Page, selector: string): Promise<number> {
  const found = await page.waitForFunction((wanted) => document.querySelector(wanted) && performance.now(), selector);
  return Number(await found.jsonValue());
}

/** From a double click in the Library to the frame that shows every lane, with a server that has made no tile yet. */
async function timeOpening(page: Page, url: string): Promise<{ libraryMs: number; openingMs: number }> {
  await page.goto(url, { waitUntil: 'commit' });
  const libraryMs = await timeOf(page, '[role=row][aria-selected]');
  const clickedMs = await page.evaluate(() => performance.now());
  await page.getByRole('row', { name: /^sim/ }).dblclick();
  return { libraryMs, openingMs: (await timeOf(page, DRAWN)) - clickedMs };
}

function startInLibrary(study: Study): void {
  study.views.set(userInfo().username, 'place', { screen: 'library', recordingId: null });
}

await withWorkstation(
  [DEFAULT_METHOD_ID],
  async (page, url) => {
    const { libraryMs, openingMs } = await timeOpening(page, url);
    report('Scrolling in Review, 1920 × 1080', [
      { measure: 'Library, from the first request of a newly started browser', figure: `${libraryMs.toFixed(0)} ms` },
      {
        measure: 'First strip, from opening the recording there',
        figure: `${openingMs.toFixed(0)} ms`,
        target: '≤ 1000 ms',
        met: openingMs <= 1000,
      },
      ...(await measureScrolling(page)).map(({ page: length, figure, onTimePercent }) => ({
        measure: `Frames within 16 ms, page of ${length}`,
        figure,
        target: '≥ 95 %',
        met: onTimePercent >= 95,
      })),
    ]);
  },
  startInLibrary,
);

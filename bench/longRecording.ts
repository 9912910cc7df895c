/** Opens, scrolls, zooms and edits 24 hours of four channels at 1 kHz in Review, beside 20 minutes of the same signal. */
import type { Page } from 'playwright-core';
import type { Study } from '../src/main/study/Study.ts';
import { copyKeptStudy } from './scrolling/copyKeptStudy.ts';
import { measureEditing } from './scrolling/measureEditing.ts';
import { DRAWN, measureScrolling, processorClock, ZOOMS } from './scrolling/measureScrolling.ts';
import { startInLibrary, timeLibrary, timeOpening } from './scrolling/timeOpening.ts';
import { withServedStudy } from './scrolling/withServedStudy.ts';
import { type Finding, report } from './support/report.ts';

const MINUTES = { '20 minutes': 20, '24 hours': 24 * 60 };
const SHARED_ZOOMS = { '6 s': ZOOMS['6 s'], '96 s': ZOOMS['96 s'], '13 min': ZOOMS['13 min'] };
const LONG_ZOOMS = { '1.7 h': '-'.repeat(10), '14 h': '-'.repeat(13) };

/** From the usual page to the whole recording by halves, each drawn in full before the next: the slowest step, in ms. */
async function slowestZoomMs(page: Page, minutes: number): Promise<number> {
  const timesMs = [];
  for (let spanS = 6; spanS < 60 * minutes; spanS *= 2) {
    const startMs = performance.now();
    await page.keyboard.press('-');
    await page.evaluate(() => new Promise(requestAnimationFrame));
    await page.waitForFunction((drawn) => document.querySelector(drawn), DRAWN);
    timesMs.push(performance.now() - startMs);
  }
  return Math.max(...timesMs);
}

async function firstEditMs(page: Page): Promise<number> {
  for (const key of ['1', 'Home', 'ArrowRight']) await page.keyboard.press(key);
  const startMs = performance.now();
  await page.keyboard.press('u');
  await page.waitForFunction(() => document.querySelector('[aria-label=History]')?.textContent.includes('Saved:'));
  return performance.now() - startMs;
}

async function measure(page: Page, url: string, minutes: number): Promise<Finding[]> {
  await timeLibrary(page, url);
  const processorMs = await processorClock(page);
  const openingMs = await timeOpening(page, /^repeated/);
  const opening = `${openingMs.toFixed(0)} ms (CPU of the page ${(await processorMs()).toFixed(0)} ms)`;
  const zoomMs = await slowestZoomMs(page, minutes);
  const scrolling = await measureScrolling(page, { ...SHARED_ZOOMS, ...(minutes > 20 && LONG_ZOOMS) });
  return [
    { measure: 'First strip, from the Library', figure: opening, target: '≤ 1000 ms', met: openingMs <= 1000 },
    { measure: 'Slowest step of zooming out to the whole', figure: `${zoomMs.toFixed(0)} ms` },
    ...scrolling.map(({ page: length, figure, onTimePercent }) => ({
      measure: `Frames within 16 ms, page of ${length}`,
      figure,
      target: '≥ 95 %',
      met: onTimePercent >= 95,
    })),
    { measure: 'First edit stored, with its copy of the set', figure: `${(await firstEditMs(page)).toFixed(0)} ms` },
    // The target for an edit is the business of the benchmark `editing`.
    ...(await measureEditing(page, '')).map(({ measure, figure }) => ({ measure, figure })),
  ];
}

for (const [label, minutes] of Object.entries(MINUTES)) {
  const fill = async (study: Study): Promise<void> => {
    const { addRepeatedMinute } = await import('./scrolling/repeatedMinute.ts');
    await addRepeatedMinute(study, 'repeated', 60 * minutes);
    startInLibrary(study);
  };
  await withServedStudy(
    (folder) => copyKeptStudy(`${minutes}-minutes`, fill, folder),
    async (page, url) => report(`${label} in Review, 1920 × 1080`, await measure(page, url, minutes)),
  );
}

/** Scrolls one 20-minute recording in Review, and then in Compare with six lanes: the true beats and five methods. */
import { DRAWN, measureScrolling } from './scrolling/measureScrolling.ts';
import { withWorkstation } from './scrolling/withWorkstation.ts';
import { report } from './support/report.ts';

const METHODS = ['template', 'svd', 'pca', 'ica', 'tracker'];
/** Five frames of the 240 that each zoom scrolls. */
const ALLOWANCE_POINTS = 2.1;
/** Where Review itself is late this often, the machine is too busy for either figure to mean anything. */
const LEAST_PEER_PERCENT = 50;

await withWorkstation(METHODS, async (page, url) => {
  await page.goto(url);
  await page.waitForSelector(DRAWN);
  const review = await measureScrolling(page);

  await page.getByRole('button', { name: 'Compare', exact: true }).click();
  await page
    .getByRole('button', { name: /^Lane / })
    .nth(METHODS.length)
    .waitFor();
  await page.getByRole('region', { name: 'All scores' }).waitFor();
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
  await page.keyboard.press('Home');
  const compare = await measureScrolling(page);

  if (review.some(({ onTimePercent }) => onTimePercent < LEAST_PEER_PERCENT)) {
    console.error('Review was late in most frames, so some lines have no verdict. Run this on an idle machine.');
    process.exitCode = 1;
  }
  report(
    'Scrolling in Compare with six lanes, 1920 × 1080',
    compare.flatMap(({ page: length, figure, onTimePercent, cpuMs }, i) => [
      { measure: `Review: frames within 16 ms, page of ${length}`, figure: review[i].figure },
      {
        measure: `Compare: the same, at ${(cpuMs / review[i].cpuMs).toFixed(2)} × Review's CPU time`,
        figure,
        target: `Review's, within ${ALLOWANCE_POINTS} points`,
        met:
          review[i].onTimePercent < LEAST_PEER_PERCENT
            ? undefined
            : onTimePercent >= review[i].onTimePercent - ALLOWANCE_POINTS,
      },
    ]),
  );
});

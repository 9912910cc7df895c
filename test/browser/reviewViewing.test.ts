import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ReviewPage } from '../review/ReviewPage.ts';
import { spikeStudy } from '../review/spikeStudy.ts';
import { startWorkstation } from '../support/workstation.ts';

test('the wheel, a drag, the trend and keys scroll and zoom from the whole recording to single samples', async () => {
  const workstation = await startWorkstation({ study: await spikeStudy({ warnings: ['A warning of the run.'] }) });
  const { page } = workstation;
  const review = await new ReviewPage(workstation).drawn();
  const shows = (startS, endS) =>
    expect.poll(() => review.view(), { timeout: 20_000 }).toEqual([expect.closeTo(startS, 1), expect.closeTo(endS, 1)]);
  await review.says('Warnings', 'A warning of the run.');

  await review.drag(await review.at(4.75), await review.at(0.75));
  await shows(4, 10);
  await page.mouse.move(...(await review.at(7)));
  await page.mouse.wheel(0, (await review.strip.boundingBox()).width / 2);
  await shows(7, 13);
  await review.holding('Control', () => page.mouse.wheel(0, -Math.log(2) / 0.004));
  await shows(8.5, 11.5);
  expect(await review.stored()).toBeUndefined();

  const { x, y, width } = await review.trend.boundingBox();
  await review.drag([x + width / 9, y + 20], [x + (4 * width) / 9, y + 20]);
  await shows(38.5, 41.5);
  await review.press('0');
  await shows(0, 90);
  await review.press('ArrowRight');
  await review.says('Selection', 'Beat at 0:00.250');
  await review.press('z', '+', '+', '+');
  await page.getByText('Page 30 ms').waitFor();
});

test('the strip has a pixel for each of the screen’s, and draws a peak at its time', async () => {
  const workstation = await startWorkstation({ study: await spikeStudy(), deviceScaleFactor: 2 });
  const review = await new ReviewPage(workstation).drawn();
  // Only the channels are drawn in near black, and their highest peaks are the mother's.
  const { ratio, peaksS } = await review.strip.evaluate((canvas) => {
    const { data, width, height } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const isDark = (x, y) => data[4 * (y * width + x)] < 90 && data[4 * (y * width + x) + 2] < 90;
    const columns = Array.from({ length: width - 20 }, (_, x) => x + 10);
    const top = Array.from({ length: height }, (_, y) => y).find((y) => columns.some((x) => isDark(x, y)));
    const peaks = columns.filter((x) => isDark(x, top + 8)).map((x) => ((6 * x) / width).toFixed(1));
    return { ratio: width / canvas.getBoundingClientRect().width, peaksS: [...new Set(peaks)] };
  });
  expect(ratio).toBe(2);
  expect(peaksS).toEqual(['0.5', '1.5', '2.5', '3.5', '4.5', '5.5']);
});

test('a strip that was scrolled to a place looks as one that is drawn there afresh', async () => {
  const workstation = await startWorkstation({ study: await spikeStudy() });
  const review = await new ReviewPage(workstation).drawn();
  const steps = async (...keys) => {
    for (const key of keys) await review.press(key).then(() => review.drawn());
  };
  const darkPixels = () =>
    review.strip.evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return Array.from({ length: data.length / 4 }, (_, i) => i).filter((i) => data[4 * i + 2] < 128);
    });
  // The queue's stretches are drawn too, and must not arrive between the two pictures.
  await review.says('Review queue', /errors? left/);
  await steps('PageDown', 'Control+ArrowRight', 'Control+ArrowRight', 'PageDown', 'Control+ArrowLeft');
  const scrolled = await darkPixels();
  await steps('f', 'f');
  const fresh = new Set(await darkPixels());
  expect(fresh.size).toBeGreaterThan(3000);
  expect(fresh.symmetricDifference(new Set(scrolled)).size).toBeLessThan(fresh.size / 100);
});

test('each of 34 lanes can be reached, scaled and hidden, and stays so after a restart', async () => {
  const workstation = await startWorkstation({ study: await spikeStudy({ channelCount: 34 }) });
  const { page, call, restart } = workstation;
  const review = await new ReviewPage(workstation).drawn();
  const lane = (label) => page.getByRole('group', { name: `Lane ${label}`, exact: true });
  await review.press(...Array(34).fill('ArrowDown'), 'h', ']', ']', 'f', 'g');
  await expect
    .poll(() => call('view.get', { key: 'review/1' }), { timeout: 20_000 })
    .toMatchObject({ paperGrid: true });
  await restart();
  await review.drawn();
  expect(await lane('A34').count()).toBe(0);
  expect(await lane('A33').innerText()).toContain('×2');
  expect((await lane('A33').boundingBox()).y).toBeLessThan(700);
  await page.getByRole('button', { name: 'Filter', pressed: false }).waitFor();
  await review.press('Shift+H');
  await lane('A34').waitFor();
});

test('a recording whose signals are gone says so, and opens at the next try once they are back', async () => {
  const study = await spikeStudy();
  renameSync(join(study, 'signals'), join(study, 'away'));
  const workstation = await startWorkstation({ study });
  await workstation.page.getByRole('alert').getByText('is missing').waitFor();
  renameSync(join(study, 'away'), join(study, 'signals'));
  await workstation.page.getByRole('button', { name: 'Try again' }).click();
  await new ReviewPage(workstation).drawn();
});

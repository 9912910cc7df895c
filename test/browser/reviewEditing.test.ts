import { expect, test } from 'vitest';
import { ReviewPage } from '../review/ReviewPage.ts';
import { FOUND, spikeStudy } from '../review/spikeStudy.ts';
import { startWorkstation } from '../support/workstation.ts';

const RIGHT = 'ArrowRight';

async function open(options) {
  const workstation = await startWorkstation({ study: await spikeStudy(options) });
  return { ...workstation, review: await new ReviewPage(workstation).drawn() };
}

test('every kind of edit can be made by keys alone, and leaves the method’s set as it was', async () => {
  const { review } = await open();
  await review.press(RIGHT, 'v', RIGHT, 'u', RIGHT, '.', '.', ',', RIGHT, 'i', 'n', 'Delete');
  await review.holds('250v 750u 1251v 1750 2250v 2750 3250 3750 4250');

  await review.press('ArrowLeft', '>', 'ArrowLeft', '<', '<', 'k', 'ArrowLeft', 'd', 'l', 'a');
  await review.holds('250v 750u 1251v 1750 2250v 2750v 3250v 3760v 4250');
  await review.press('a');
  await review.page.getByText('A beat is marked there already').waitFor();

  await review.press('Shift+L', 'Shift+L', 'Shift+A', 'Home', `Shift+${RIGHT}`, `Shift+${RIGHT}`, 'c');
  await review.holds('250 750 1251 1750 2250v 2750v 2752v 3250v 3760v 4250');

  await review.press('m', 'Home', RIGHT, 'Backspace', 'j', 'j', 'a', RIGHT, 'd');
  await review.holds('500 1500v 3500', { heart: 'maternal' });
  expect((await review.stored('fetal', 'method')).map(({ sample }) => sample)).toEqual(FOUND);
});

test('every kind of edit can be made with the mouse', async () => {
  const { review, page } = await open();
  await page.mouse.dblclick(...(await review.at(2.275)));
  await page.mouse.click(...(await review.at(3.9)), { button: 'right' });
  await review.holds('250 750 1250 1750 2250v 2750 3250 3750 4250');

  const to = await review.at(1.4, 'fetal');
  await review.holding('Alt', async () => review.drag(await review.at(1.25, 'fetal'), to));
  await review.says('History', 'Saved: Move');
  const moved = (await review.stored())[2].sample;
  expect(Math.abs(moved - 1400)).toBeLessThan(8);
  await review.drag(await review.at(moved / 1000), await review.at(1.27));
  await review.holds('250 750 1250v 1750', { before: 2000 });

  await review.drag(await review.at(2.5, 'fetal'), await review.at(3.5, 'fetal'));
  await page.getByRole('button', { name: 'Unverifiable' }).click();
  await review.holds('250 750 1250v 1750 2250v 2750u 3250u 3750 4250');

  await page.mouse.click(...(await review.at(1.5, 'maternal')));
  await page.getByRole('button', { name: 'Delete' }).click();
  await review.holds('500 2500 3500', { heart: 'maternal' });

  await page.mouse.click(...(await review.at(4.5, 'fetal')));
  await review.holding('Alt', async () => page.mouse.dblclick(...(await review.at(0.18))));
  await review.says('History', 'Saved: Add');
  expect(Math.abs((await review.stored())[0].sample - 180)).toBeLessThan(8);
});

test('keys typed while the study is slow are all applied in order, and look unsaved until they are', async () => {
  const { review, page } = await open();
  const gate = Promise.withResolvers();
  await page.route('**/beats.edit', async (route) => route.continue(await gate.promise));
  const trendBefore = await review.trend.screenshot();
  await review.press(RIGHT, 'd', RIGHT, '.', '.', '.', RIGHT, 'u');
  await review.says('History', 'Saving…');
  await review.says('Beat set', `${FOUND.length - 1} beats`);
  await expect.poll(async () => (await review.trend.screenshot()).equals(trendBefore), { timeout: 20_000 }).toBe(false);
  await review.press(RIGHT, 'i', 'd', 'Control+z', 'u');
  await review.holds('250 750 1250 1750', { before: 2500 });
  gate.resolve();
  await review.holds('753v 1250u 1750 2250u', { before: 2500 });
  await review.says('History', 'Saved: Mark 1 fetal beat unverifiable');
});

test('an edit that cannot be saved is taken back and said, and editing goes on once the server is back', async () => {
  const { review, page, stopServer, startServer } = await open();
  await review.press(RIGHT, 'v');
  await review.says('History', 'Saved:');
  await stopServer();
  await review.press(RIGHT, 'd');
  await page.getByText('“Delete 1 fetal beat” was not saved').waitFor();
  await page.getByRole('alert').getByText('Nothing can be saved just now').waitFor();
  await review.says('History', 'Not saved: Delete 1 fetal beat');
  await review.says('Beat set', `${FOUND.length} beats`);
  // The page reads its undo state again once it has found the server.
  await Promise.all([page.waitForResponse('**/history.state'), startServer()]);
  await review.press('u');
  await review.holds('250v 750u 1250', { before: 1500 });
});

test('a page is flagged without undoing its flags, undo goes back to it, and a page too long to see is refused', async () => {
  const { review, page } = await open();
  await review.press(RIGHT, 'u', 'Space', 'Shift+U', 'End');
  await review.says('History', 'unverifiable');
  await expect.poll(async () => (await review.stored()).map(({ flag }) => flag).join('')).toMatch(/^21{11}2{11}0+$/);
  await review.press('Control+z', 'Control+z');
  await review.holds('250u 750 1250', { before: 1500 });
  await review.says('Selection', '11 beats selected');
  expect((await review.view())[0]).toBeLessThan(0.75);
  await review.press('Control+y', '0', 'Space');
  await page.getByText('Zoom in to 60 s or less').waitFor();
  expect((await review.stored()).filter(({ flag }) => flag > 0)).toHaveLength(12);
});

test('an own set is never replaced, and follows the edits of another window', async () => {
  const { review, page, url, call } = await open();
  const otherPage = await page.context().browser().newPage();
  await otherPage.goto(url);
  const other = await new ReviewPage({ page: otherPage, call }).drawn();
  await review.press(RIGHT, 'd');
  await other.says('Beat set', `${FOUND.length - 1} beats`);
  await other.press(RIGHT, 'd');
  await review.says('Beat set', `${FOUND.length - 2} beats`);

  await review.press('s');
  await review.says('Beat set', 'Read-only');
  await review.press('Control+a', 'd');
  await page.getByText('Nothing was changed').waitFor();
  await review.says('Beat set', `${FOUND.length - 2} beats`);
  await review.holds('1250 1750', { before: 2000 });
});

test('a recording that is not extracted says so, and can be annotated from nothing', async () => {
  const { review, page } = await open({ extracted: false });
  await page.getByText('has not been extracted').waitFor();
  await page.mouse.dblclick(...(await review.at(0.76)));
  await review.holds('750v');
  await review.press('e');
  await page.getByRole('group', { name: 'Lane Fetal ECG' }).waitFor();
  await review.says('Beat set', /^1 beat$/);
});

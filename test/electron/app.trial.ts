import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { simulatedFile } from '../library/simulatedFile.ts';
import { ReviewPage } from '../review/ReviewPage.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { jobsSettled } from '../support/startServe.ts';
import { appIn, launchApp } from './launchApp.ts';

const PATIENT = { timeout: 90_000 };

async function openRecording() {
  const folder = scratchFolder();
  await simulatedFile(folder, 'a.edf', 1, { preset: 'clean' });
  const desktop = await launchApp(folder, ['--study', join(folder, 'study'), 'a.edf']);
  await desktop.page.getByRole('group', { name: 'Lane Fetal ECG' }).waitFor(PATIENT);
  return { folder, ...desktop };
}

test('a file is imported and extracted, and an edit outlasts the app and is undone from its menu', async () => {
  const { folder, ...first } = await openRecording();
  const review = new ReviewPage(first);
  await review.says('Beat set', 'Your first edit');
  const found = await review.stored('fetal', 'method');
  // 20 s at 140 bpm.
  expect(Math.abs(found.length - 47)).toBeLessThan(4);
  await review.press('ArrowRight', 'd');
  await review.says('History', 'Saved: Delete');
  await first.app.close();

  const second = await launchApp(folder, []);
  const reopened = await new ReviewPage(second).drawn();
  await reopened.says('Beat set', `${found.length - 1} beats`);
  await second.app.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('edit.undo').click());
  await expect.poll(() => reopened.stored(), PATIENT).toEqual(found);
});

test('a shipped network runs in a job, and Plotly draws under the content policy', async () => {
  const { page, call } = await openRecording();
  await call('runs.start', { recordingIds: [1], method: 'unet' });
  expect((await jobsSettled(call)).filter(({ error }) => error)).toEqual([]);
  expect((await call('recordings.get', { id: 1 })).beatSets.map(({ name }) => name)).toContain('unet');
  await page.getByRole('navigation').getByText('Rhythm').click();
  await page.locator('.js-plotly-plot .main-svg').first().waitFor(PATIENT);
});

test('a second start, as a double click makes it, hands its file to the open window', async () => {
  const { folder, call } = await openRecording();
  const { program, args, env } = appIn(folder);
  await promisify(execFile)(program, [...args, await simulatedFile(folder, 'b.edf', 2)], { env });
  await expect.poll(async () => (await call('recordings.list')).map(({ name }) => name), PATIENT).toEqual(['a', 'b']);
});

test('the page has the bridge, but no Node and no second window', async () => {
  const { app, page } = await launchApp(scratchFolder(), []);
  await page.getByText('Start with a study').waitFor();
  const seen = await page.evaluate(() => [typeof window.pinard, typeof window.require, typeof window.process]);
  expect(seen).toEqual(['object', 'undefined', 'undefined']);
  expect(await page.evaluate(() => window.open('about:blank'))).toBeNull();
  expect(app.windows()).toHaveLength(1);
});

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { signalOf } from '../../src/core/recording/recording.ts';
import { decode, encode } from '../../src/core/wire/codec.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { Study } from '../../src/main/study/Study.ts';
import { seriousFaults } from '../library/seriousFaults.ts';
import { simulatedFile } from '../library/simulatedFile.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { typePath } from '../support/typePath.ts';
import { startWorkstation } from '../support/workstation.ts';

const PATIENT = { timeout: 20_000 };
const screenOf = (page) => page.locator('[aria-current=page]').innerText();
const names = (page) => page.locator('[role=gridcell][data-column=name]').allInnerTexts();
const row = (page, name) => page.getByRole('row').filter({ has: page.getByText(name, { exact: true }) });

/** A study of tiny recordings r1, r2, …, none extracted. */
async function studyOf(count) {
  const folder = join(scratchFolder(), 'study');
  const study = new Study(folder, { create: true });
  for (let number = 1; number <= count; number++) {
    const channel = { ...signalOf(Float64Array.of(number, 0), 500), label: 'A', unit: 'uV', role: 'other' };
    const recording = { name: `r${number}`, rate: 500, length: 2, channels: [channel], warnings: [] };
    await addRecording(study, recording, { source: { path: 'memory', format: 'wfdb' } });
  }
  study.close();
  return folder;
}

test('a recording is described, relabelled, extracted again and removed', async () => {
  const folder = scratchFolder();
  const files = [await simulatedFile(folder, 'one.edf', 1), await simulatedFile(folder, 'two.hea', 2)];
  const { page, call, jobsSettled } = await startWorkstation({ files });
  await row(page, 'one').click();
  const [, , , length, channels, heartRate, state] = await row(page, 'one').getByRole('gridcell').allInnerTexts();
  expect([length, channels, state]).toEqual(['0:20', '4', 'Extracted']);
  expect(Math.abs(heartRate - 140)).toBeLessThan(10);
  await page.getByRole('heading', { name: 'Channels' }).waitFor();
  expect(await seriousFaults(page)).toEqual([]);

  const name = '<b>é</b> ?e';
  await page.keyboard.press('F2');
  await page.getByLabel('Name', { exact: true }).waitFor();
  await page.keyboard.type(name);
  await page.getByLabel('Subject').fill('s7');
  await page.getByLabel('Gestational age').fill('38.5');
  await page.getByLabel('Role of channel 4').selectOption('other');
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByRole('dialog', { name: /again/ }).getByRole('button', { name: 'Extract' }).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await jobsSettled();
  const { id } = (await call('recordings.list')).find((recording) => recording.name === name);
  const saved = await call('recordings.get', { id });
  expect(saved).toMatchObject({ subject: 's7', gestationalAgeWeeks: 38.5, runs: { length: 2 } });
  expect(saved.channels.map(({ role }) => role)).toEqual(['abdominal', 'abdominal', 'abdominal', 'other']);
  expect(await names(page)).toEqual([name, 'two']);

  await page.keyboard.press('Delete');
  await page.getByRole('dialog', { name: /^Remove/ }).waitFor();
  await page.keyboard.press('Enter');
  expect(await call('recordings.list')).toHaveLength(2);
  await page.keyboard.press('Delete');
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click();
  await expect.poll(() => names(page), PATIENT).toEqual(['two']);
});

test('a long list draws only what is in sight, and is sorted, searched and selected by keys', async () => {
  const { page, call, jobsSettled } = await startWorkstation({ study: await studyOf(120) });
  await row(page, 'r1').waitFor();
  expect((await names(page)).length).toBeLessThan(50);
  await page.keyboard.press('End');
  await page.keyboard.press('Shift+ArrowUp');
  await page.getByText('2 selected').waitFor();
  expect(await row(page, 'r120').getAttribute('aria-selected')).toBe('true');

  await page.keyboard.press('/');
  await page.keyboard.type('r10');
  await page.getByRole('button', { name: 'Recording', exact: true }).click();
  expect((await names(page)).join()).toBe('r109,r108,r107,r106,r105,r104,r103,r102,r101,r100,r10');

  // These recordings have no abdominal channel, so extraction fails.
  await page.keyboard.press('Enter');
  await page.keyboard.press('e');
  await page.getByRole('dialog', { name: 'Extract r109' }).getByRole('button', { name: 'Extract' }).click();
  await page
    .getByRole('complementary')
    .getByText(/abdominal/)
    .waitFor();
  await page.getByRole('button', { name: /1 failed/ }).waitFor();
  const [{ id }] = await call('jobs.list');
  const { id: recordingId } = (await call('recordings.list')).find(({ name }) => name === 'r109');
  await call('recordings.update', { id: recordingId, roles: ['abdominal'] });
  const before = (await call('jobs.list'))[0].error;
  await Promise.all([page.waitForResponse(/jobs.retry/), page.keyboard.press('r')]);
  expect((await jobsSettled()).find((job) => job.id === id).error).not.toBe(before);
});

test('the only recording opens in Review, and afterwards each annotator returns to their own place', async () => {
  const station = await startWorkstation({ files: [await simulatedFile(scratchFolder(), 'one.edf', 1)] });
  const { page } = station;
  await expect.poll(() => screenOf(page), PATIENT).toMatch(/Review/);
  await page.keyboard.press('Alt+1');
  await expect.poll(() => station.call('view.get', { key: 'place' }), PATIENT).toMatchObject({ screen: 'library' });
  await station.restart();
  await page.getByRole('row', { selected: true }).waitFor();

  await page.keyboard.press('?');
  await page.getByRole('dialog', { name: 'Keys' }).getByText('Import files…').waitFor();
  expect(await seriousFaults(page)).toEqual([]);
  await page.keyboard.press('Escape');

  await page.getByRole('button', { name: /^Annotator/ }).click();
  await page.keyboard.type('annotator-b\n');
  await page.getByRole('button', { name: 'Annotator: annotator-b' }).waitFor();
  await expect.poll(() => screenOf(page), PATIENT).toMatch(/Review/);

  await station.stopServer();
  const banner = page.getByText('Nothing can be saved');
  await banner.waitFor();
  await station.startServer();
  await banner.waitFor({ state: 'detached' });
  expect(await page.getByText('For research only').first().isVisible()).toBe(true);
});

test('a study is created under a free name, and the one before is a recent study', async () => {
  const { page } = await startWorkstation({ study: await studyOf(2) });
  const folder = scratchFolder();
  await row(page, 'r1').click();
  await page.keyboard.press('ControlOrMeta+o');
  await typePath(page, folder);
  await page.getByRole('button', { name: 'Choose' }).click();
  await page.getByRole('alert').getByText(folder).waitFor();

  await page.keyboard.press('Alt+n');
  await page.getByLabel('Name').fill('study');
  await page.getByText('study is already there').waitFor();
  await page.getByRole('button', { name: 'Change…' }).click();
  await typePath(page, folder);
  await page.getByRole('button', { name: 'Choose' }).click();
  await page.getByLabel('Name').fill('ward 3');
  await page.getByRole('button', { name: 'Create' }).click();
  await page.getByText('No recordings yet').waitFor();
  expect(readdirSync(folder)).toEqual(['ward 3']);

  await page.getByRole('button', { name: 'ward 3' }).click();
  await page.getByRole('group', { name: 'Recent studies' }).getByText('study', { exact: true }).click();
  await page.getByRole('row', { name: /r1/, selected: true }).waitFor();
});

test('a method’s settings become a form that holds them to their limits', async () => {
  const { page } = await startWorkstation({ study: await studyOf(2) });
  const settings = {
    order: { type: 'number', description: 'Taps.', default: 4, min: 1, max: 8, whole: true },
    detector: { type: 'choice', description: 'Finds beats.', default: 'a', choices: ['a', 'b'] },
    notch: { type: 'boolean', description: 'Removes hum.', default: true },
  };
  const methods = [{ id: 'made-up', kind: 'extractor', description: '', version: '1', settings }];
  await page.route('**/methods.list', (route) => route.fulfill({ body: Buffer.from(encode(methods)) }));
  await row(page, 'r1').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('e');
  const dialog = page.getByRole('dialog', { name: 'Extract 2 recordings' });
  await dialog.getByLabel('order').fill('9');
  expect(await dialog.locator('form').evaluate((form) => form.checkValidity())).toBe(false);
  await dialog.getByLabel('order').fill('8');
  await dialog.getByLabel('detector').selectOption('b');
  await dialog.getByLabel('notch').uncheck();
  const [request] = await Promise.all([
    page.waitForRequest(/runs.start/),
    dialog.getByRole('button', { name: 'Extract' }).click(),
  ]);
  expect(decode(new Uint8Array(request.postDataBuffer()))).toEqual({
    recordingIds: [1, 2],
    method: 'made-up',
    settings: { order: 8, detector: 'b', notch: false },
  });
  // The back end has no such method, and its refusal shows in the dialog.
  await dialog.getByRole('alert').getByText('made-up').waitFor();
});

test('a defect in a screen leaves the frame working, and the screen can be tried again', async () => {
  const { page } = await startWorkstation({ study: await studyOf(2) });
  await row(page, 'r1').waitFor();
  await page.route('**/recordings.get', (route) => route.fulfill({ body: Buffer.from(encode({})) }));
  await row(page, 'r1').click();
  await page.getByRole('alert').getByText('met a defect').waitFor();
  expect(await screenOf(page)).toMatch(/Library/);
  await page.unrouteAll();
  await page.getByRole('button', { name: 'Try again' }).click();
  await row(page, 'r2').waitFor();
});

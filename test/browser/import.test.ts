import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readAll } from '../../src/core/recording/recording.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { seriousFaults } from '../library/seriousFaults.ts';
import { simulatedFile } from '../library/simulatedFile.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { typePath } from '../support/typePath.ts';
import { startWorkstation } from '../support/workstation.ts';

/** Two columns of 5,000 samples, with no header and no time. */
function bareTable(folder, name, seed) {
  const [a, b] = simulate({ seed, seconds: 10, rate: 500, channels: 2 }).recording.channels.map(readAll);
  writeFileSync(join(folder, name), Array.from(a, (value, i) => `${value.toFixed(2)},${b[i].toFixed(2)}\n`).join(''));
}

async function choose(page, button, path) {
  await page.getByRole('button', { name: button }).click();
  await typePath(page, path);
  await page.getByRole('button', { name: 'Choose' }).click();
}

/** A drag from outside the browser, as the system delivers it. */
async function drop(page, files) {
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', {
      type,
      x: 400,
      y: 400,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
}

test('a dropped folder is imported, and a bad file and a repeated signal stay in view with their causes', async () => {
  const folder = scratchFolder();
  await simulatedFile(join(folder, 'ward', 'day 1'), 'a.hea', 1);
  copyFileSync(await simulatedFile(join(folder, 'ward'), 'b.edf', 2), join(folder, 'ward', 'c.edf'));
  writeFileSync(join(folder, 'letter.edf'), 'Dear colleague');
  const { page, call, jobsSettled } = await startWorkstation();
  await page.getByText('No recordings yet').waitFor();
  await drop(page, [join(folder, 'ward'), join(folder, 'letter.edf')]);

  const imports = page.getByRole('region', { name: 'Imports' });
  await imports.getByText(/already has the signal of c, as b/).waitFor();
  await jobsSettled();
  expect(await call('recordings.list')).toMatchObject([{ extracted: true }, { extracted: true }]);
  await page.reload();
  await imports.locator('p.problem').getByText('letter.edf').waitFor();
  expect(await page.getByRole('dialog').count()).toBe(0);
  await imports.getByRole('button', { name: 'Dismiss all' }).click();
  await imports.waitFor({ state: 'detached' });
});

test('tables with no rate are asked about once, and the answer leaves the other files alone', async () => {
  const folder = scratchFolder();
  [1, 2, 3].forEach((seed) => bareTable(folder, `t${seed}.csv`, seed));
  await simulatedFile(folder, 'z.edf', 4, { rate: 250 });
  const { page, call, jobsSettled } = await startWorkstation();
  await choose(page, 'Import folder', folder);

  const dialog = page.getByRole('dialog', { name: 'Import t1.csv' });
  await dialog.getByText('2 channels, 5,000 samples').waitFor();
  expect(await dialog.getByRole('img').count()).toBe(2);
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  expect(await dialog.getByLabel('Sampling rate').evaluate((input) => input.validity.valueMissing)).toBe(true);
  await dialog.getByRole('button', { name: 'Skip all' }).click();
  await page.getByRole('button', { name: 'Set up: Import t1.csv' }).click();

  await dialog.getByLabel('Sampling rate').fill('500');
  await dialog.getByText('2 channels, 0:10').waitFor();
  await dialog.getByLabel('Unit').selectOption('µV');
  await dialog.getByLabel('Role of channel 2').selectOption('thoracic');
  await dialog.getByLabel('Subject').fill('s1');
  await dialog.getByLabel('Gestational age').fill('32');
  await dialog.getByLabel('2 more files').check();
  expect(await seriousFaults(page)).toEqual([]);
  await dialog.getByRole('button', { name: 'Import 3 files' }).click();
  await page.getByRole('region', { name: 'Imports' }).getByText('not imported').waitFor({ state: 'detached' });
  await jobsSettled();

  const recordings = (await call('recordings.list')).toSorted((a, b) => a.name.localeCompare(b.name));
  const answered = { rate: 500, length: 5000, subject: 's1', gestationalAgeWeeks: 32 };
  expect(recordings).toMatchObject([answered, answered, answered, { rate: 250, gestationalAgeWeeks: null }]);
  const { channels } = await call('recordings.get', { id: recordings[2].id });
  expect(channels).toMatchObject([
    { unit: 'uV', role: 'abdominal' },
    { unit: 'uV', role: 'thoracic' },
  ]);
});

test('a preview on request shows the file’s own rate, or why it cannot be read', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'a.edf'), 'Dear colleague');
  await simulatedFile(folder, 'b.edf', 1);
  const { page, call, jobsSettled } = await startWorkstation();
  await page.getByRole('button', { name: 'Preview and import' }).click();
  await typePath(page, folder);
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'a.edf' }).click();
  await page.keyboard.press('Shift+ArrowDown');
  await page.getByRole('button', { name: 'Choose' }).click();

  await page.getByRole('alert').getByText('a.edf').waitFor();
  expect(await page.getByRole('button', { name: 'Import', exact: true }).isDisabled()).toBe(true);
  await page.keyboard.press('Escape');
  await page.getByPlaceholder('500, from the file').waitFor();
  expect(await call('recordings.list')).toEqual([]);
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await jobsSettled();
  expect(await call('recordings.list')).toMatchObject([{ name: 'b', rate: 500 }]);
});

test('answering for one table leaves the next one’s dialog open while the first is imported', async () => {
  const folder = scratchFolder();
  [1, 2].forEach((seed) => bareTable(folder, `t${seed}.csv`, seed));
  const { page, call, jobsSettled } = await startWorkstation();
  await choose(page, 'Import folder', folder);
  await page.getByText('5,000 samples.').waitFor();
  await page.keyboard.type('500\n');
  const rate = await page.getByRole('dialog', { name: 'Import t2.csv' }).getByLabel('Sampling rate').elementHandle();
  await rate.fill('250');
  await jobsSettled();
  await page.getByText('2 channels, 0:20').waitFor();
  await rate.press('Enter');
  await page.getByText('2 recordings').waitFor();
  expect((await call('recordings.list')).map((recording) => recording.rate)).toEqual([500, 250]);
});

/** An uncompressed MATLAB v5 file of double arrays, each given as its columns. Names have 8 letters at most. */
function matFile(arrays) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const elements = Object.entries(arrays).flatMap(([name, columns]) => {
    const values = Buffer.from(Float64Array.from(columns.flat()).buffer);
    const shape = words(6, 8, 6, 0, 5, 8, columns[0].length, columns.length, 1, name.length);
    const body = Buffer.concat([shape, Buffer.from(name.padEnd(8, '\0')), words(9, values.length), values]);
    return [words(14, body.length), body];
  });
  return Buffer.concat([Buffer.from(`${'MATLAB 5.0 MAT-file'.padEnd(116)}${'\0'.repeat(8)}\0\x01IM`), ...elements]);
}

test('a MATLAB file with two likely arrays and no rate is settled in one dialog', async () => {
  const path = join(scratchFolder(), 'ward.mat');
  const columns = simulate({ seed: 1, seconds: 10, rate: 500 }).recording.channels.map((channel) => [
    ...readAll(channel),
  ]);
  writeFileSync(path, matFile({ first: columns, second: columns.slice(1) }));
  const { page, call, jobsSettled } = await startWorkstation({ files: [path] });
  await page.getByText('4 channels, 5,000 samples').waitFor();
  await page.getByLabel('Array').selectOption('second');
  await page.getByText('3 channels, 5,000 samples').waitFor();
  await page.getByLabel('Sampling rate').fill('500');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await jobsSettled();
  expect(await call('recordings.list')).toMatchObject([{ name: 'ward', rate: 500, channelCount: 3 }]);
});

test('a path typed into the file dialog replaces the folder that it opens on, however late that is listed', async () => {
  const { page } = await startWorkstation();
  const listed = Promise.withResolvers();
  await page.route('**/files.browse', (route) => listed.promise.then(() => route.continue()));
  await page.getByRole('button', { name: 'Import files…' }).first().click();
  const box = page.getByRole('textbox', { name: 'Path' });
  expect(await box.inputValue()).toBe('');
  listed.resolve();
  await expect.poll(() => box.inputValue(), { timeout: 15_000 }).not.toBe('');
  await page.keyboard.type('/data/ward');
  expect(await box.inputValue()).toBe('/data/ward');
});

import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { writeRecording } from '../../src/main/files/writeRecording.ts';
import { ANNOTATOR, MARK, markedStudy, noiseRecording } from '../dataset/markedStudy.ts';
import { mockPhysioNet, sendStart } from '../dataset/mockPhysioNet.ts';
import { seriousFaults } from '../library/seriousFaults.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { startWorkstation } from '../support/workstation.ts';

test('a dataset is previewed and exported, and a public set is downloaded, resumed and imported', async () => {
  const { study } = await markedStudy();
  const home = dirname(study.folder);
  const { page, call } = await startWorkstation({ study: study.folder });
  const button = (name) => page.getByRole('button', { name });
  const bar = page.getByRole('region', { name: 'Export' });

  await page.getByRole('navigation').getByText('Export').click();
  await bar.getByText('2 records of 1 subject').waitFor();
  await page.getByRole('checkbox', { name: `${MARK} b` }).uncheck();
  await page.getByLabel('Format').selectOption('edf');
  await page.getByLabel('Main beat set').selectOption(ANNOTATOR);
  await page.getByLabel('Title').fill('Ward 3');
  await bar.getByText('8 fetal beats (50 % reviewed, 25 % accepted in bulk, 50 % model-labelled)').waitFor();
  await page.getByLabel('Keep names').check();
  await bar.getByText('Not de-identified').waitFor();
  await button('ANNOTATORS').first().click();
  await page.getByRole('document', { name: 'ANNOTATORS' }).getByText(ANNOTATOR).waitFor();
  await page.getByLabel('Keep names').uncheck();
  await page.getByRole('row', { name: /rec001 subject001, 34 weeks/ }).waitFor();
  expect(await seriousFaults(page)).toEqual([]);

  await bar.getByRole('button', { name: 'Export', exact: true }).click();
  await bar.getByText('read back and compared: 1.').waitFor();
  expect(readFileSync(join(home, 'dataset', 'RECORDS'), 'utf8')).toBe('rec001.edf\n');
  expect(readFileSync(join(home, 'dataset', 'README.md'), 'utf8')).toMatch(/^# Ward 3\n/);
  await bar.getByText(join(home, 'dataset-2')).waitFor();
  await button('Show the key').click();
  await page
    .getByRole('dialog')
    .getByRole('row', { name: `annotator01 ${ANNOTATOR}` })
    .waitFor();
  await page.keyboard.press('Escape');

  const source = join(scratchFolder(), 'r01.edf');
  await writeRecording(noiseRecording(5, ['Abdomen_1', 'Abdomen_2']), source);
  const mock = await mockPhysioNet('adfecgdb/1.0.0', { 'r01.edf': readFileSync(source) });
  mock.intercept = (request) => request.path === 'r01.edf' && sendStart(request, 4000);
  await page.keyboard.press('Alt+G');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Mirror').fill(mock.url);
  await dialog.getByRole('combobox').selectOption('adfecgdb');
  await dialog.getByText('Cite: Jezewski J').waitFor();
  expect([await seriousFaults(page), mock.requests]).toEqual([[], []]);
  await dialog.getByRole('button', { name: 'Download', exact: true }).click();
  const partial = () => readFileSync(join(home, 'adfecgdb', '.r01.edf.partial')).length;
  await expect.poll(partial, { timeout: 30_000 }).toBe(4000);
  await button('Cancel: Download adfecgdb').click();
  await button('Retry: Download adfecgdb').waitFor();
  await expect.poll(() => mock.openRequests(), { timeout: 30_000 }).toBe(0);
  mock.intercept = () => false;
  await button('Retry: Download adfecgdb').click();
  await button('Import into this study').click();
  await page.getByRole('row', { name: /r01/ }).waitFor();
  expect(mock.requests.at(-1)).toEqual({ path: 'r01.edf', range: 'bytes=4000-' });
  expect(readdirSync(join(home, 'adfecgdb')).sort()).toEqual(['LICENSE.txt', 'SHA256SUMS.txt', 'r01.edf']);

  await call('workspace.setBlinding', { level: 'others' });
  await expect(call('dataset.preview', {})).rejects.toThrow(/blind mode/i);
  await expect(call('dataset.export', { folder: join(home, 'blind'), options: {} })).rejects.toThrow(/blind mode/i);
});

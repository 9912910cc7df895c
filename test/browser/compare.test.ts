import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { knownStudy, MARKUP, TRACKER } from '../compare/knownStudy.ts';
import { seriousFaults } from '../library/seriousFaults.ts';
import { runPinard } from '../support/runPinard.ts';
import { startWorkstation } from '../support/workstation.ts';

const PATIENT = { timeout: 30_000 };
const LONG_MS = 180_000;

async function saved(page, button) {
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: button, exact: true }).click();
  return readFileSync(await (await download).path());
}

const showsRow = (page, table, name, pattern) =>
  expect
    .poll(() => page.getByRole('table', { name: table }).getByRole('row', { name }).first().innerText(), PATIENT)
    .toMatch(pattern);

test(
  'from the table to a disagreement, whose beats are taken and given back, and on to each plot',
  { timeout: LONG_MS },
  async () => {
    const { page, call, study } = await startWorkstation({ study: await knownStudy() });
    const { keyboard } = page;
    const scripts = [];
    page.on('request', (request) => scripts.push(request.url()));
    await page.getByRole('row', { name: /second/ }).waitFor();
    expect(await page.evaluate(() => performance.getEntries().filter(({ name }) => /plotly/.test(name)))).toEqual([]);
    await page.getByRole('button', { name: 'Compare', exact: true }).click();
    await showsRow(page, 'F1', /^first/, /98\.99\s.*98\.00/s);
    expect((await saved(page, 'CSV')).toString()).toBe((await runPinard(['compare', study, '--format', 'csv'])).stdout);
    expect((await saved(page, 'Save Box plots as PNG')).subarray(1, 4).toString()).toBe('PNG');
    expect(scripts.join()).toContain('plotly');
    expect(await seriousFaults(page)).toEqual([]);

    await page.getByTitle('Open first at svd').click();
    await page.getByRole('button', { name: 'Lane svd', pressed: true }).waitFor();
    await page.getByText('3 disagreements').waitFor();
    await showsRow(page, 'Lanes', /tracker/, /98\.00\s+1\s+1\s+1\.00/);
    await page.getByRole('row', { name: 'PCC 1.000 1.000' }).waitFor();
    await keyboard.press('n');
    await page.getByText('svd, 0:03.80 to 0:04.00').waitFor();
    await keyboard.press('n');
    await page.getByText('svd, 0:10.15 to 0:10.35').waitFor();
    const ownBeats = async () => {
      const own = (await call('recordings.get', { id: 1 })).beatSets.find(({ origin }) => origin === 'annotator');
      return [...(await call('beats.get', { beatSetId: own.id })).beats.samples];
    };
    await keyboard.press('t');
    await page.getByText('Took 1 beat from svd').waitFor();
    expect(await ownBeats()).toEqual([...TRACKER, 10_280].sort((a, b) => a - b));
    await keyboard.press('ControlOrMeta+z');
    await page.getByText('Undone: Take beats from svd').waitFor();
    expect(await ownBeats()).toEqual(TRACKER);

    await page.getByLabel('unusable segments').check();
    await page.getByLabel('unverifiable beats').check();
    await page.getByText('1 disagreement', { exact: true }).waitFor();
    await page.getByText('Left out: unverifiable beats and unusable segments (0.4 s)').waitFor();
    expect(await seriousFaults(page)).toEqual([]);

    for (const title of ['Heart rate', 'Bland-Altman', 'Average beat', 'Spectra']) {
      await page.getByRole('button', { name: title, exact: true }).click();
      const svg = (await saved(page, `Save ${title} as SVG`)).toString();
      const text = svg
        .replace(/<[^>]*>/g, '')
        .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
        .replaceAll('&amp;', '&');
      expect([svg, text]).toEqual([expect.stringMatching(/^<svg.*>svd/s), expect.stringContaining(MARKUP)]);
    }
    await keyboard.press('7');
    expect((await saved(page, 'Save Trajectory as SVG')).toString()).toContain('unit circle');

    await page.getByLabel('Recording', { exact: true }).selectOption('third');
    await page.getByText('Most others have it').waitFor();
    await page.getByText('3 disagreements').waitFor();

    await call('workspace.setBlinding', { level: 'others' });
    await page.getByText('Blind mode is on. The beat sets').waitFor();
    await page.getByLabel('Recording', { exact: true }).selectOption('first');
    await showsRow(page, 'Lanes', /tracker/, /tracker/);
    expect(await page.locator('.compare').innerText()).not.toContain(MARKUP);
  },
);

test(
  'a simulated recording joins the study with its truth, and a failed run is plain',
  { timeout: LONG_MS },
  async () => {
    const { page, call, jobsSettled } = await startWorkstation({ study: await knownStudy() });
    for (const id of [1, 2, 3]) await call('recordings.remove', { id });
    await page.getByRole('button', { name: 'Library', exact: true }).click();
    await page.getByRole('button', { name: 'Simulate…' }).click();
    await page.getByLabel('Preset').selectOption('clean');
    await page.getByLabel('Seed').fill('5');
    await page.getByLabel('Then find its beats').uncheck();
    await page.getByLabel('seconds', { exact: true }).fill('172800');
    await page.getByRole('button', { name: 'Simulate', exact: true }).click();
    await page.getByText('Choose fewer seconds').waitFor();
    await page.getByLabel('seconds', { exact: true }).fill('15');
    expect(await seriousFaults(page)).toEqual([]);
    await page.getByRole('button', { name: 'Simulate', exact: true }).click();
    await page.getByRole('row', { name: /sim-clean-5/ }).waitFor();

    await page.getByRole('button', { name: 'Compare', exact: true }).click();
    await page.getByRole('button', { name: 'Whole study' }).click();
    await page.getByText('No results to compare').waitFor();
    await page.keyboard.press('m');
    await page.getByLabel('Run template').check();
    await page.getByRole('combobox', { name: 'detector' }).selectOption('pan-tompkins');
    expect(await seriousFaults(page)).toEqual([]);
    await page.getByRole('button', { name: 'Run 1 method' }).click();
    await page.getByRole('columnheader', { name: 'template,detector=pan-tompkins' }).waitFor();
    await jobsSettled();
    await showsRow(page, 'F1', /^sim-clean-5/, /fqrs.*\s(9\d|100)\.\d\d/s);
    await showsRow(page, 'F1', /^void/, /failed/);
    await showsRow(page, 'F1', /^Mean/, /\s(9\d|100)\.\d\d/);
    await page.getByText('pan-tompkins (failed: 1)').waitFor();
    await page.getByLabel('Measure').selectOption('pcc');
    await showsRow(page, 'PCC', /^sim-clean-5/, /clean.*\s0\.[6-9]\d\d/s);
    await page.getByTitle('Open void at').click();
    await page.getByText('failed: void has no abdominal channel').waitFor();
  },
);

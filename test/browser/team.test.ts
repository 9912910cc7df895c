import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mergeSets } from '../../src/main/team/mergeSets.ts';
import { packSets } from '../../src/main/team/packSets.ts';
import { seriousFaults } from '../library/seriousFaults.ts';
import { ReviewPage } from '../review/ReviewPage.ts';
import { spikeStudy } from '../review/spikeStudy.ts';
import { addSamples, openStudy, ramp } from '../support/studyFixtures.ts';
import { poll, startWorkstation } from '../support/workstation.ts';
import { annotate, setsIn } from '../team/marks.ts';

const OTHER = '<img src=x> & b';

test('a coordinator assigns and filters recordings, exchanges files, places a beat, and goes blind', async () => {
  const [lab, laptop] = [openStudy(await spikeStudy()), openStudy(await spikeStudy())];
  await addSamples(lab, ramp(2000), { name: 'untouched' });
  await addSamples(laptop, ramp(2000, 1), { name: 'elsewhere' });
  annotate(lab, 'annotator-a', '250v 720v 1250v');
  annotate(laptop, OTHER, '250v 790v 1250v');
  annotate(laptop, OTHER, '100v', { recordingId: 2 });
  const workstation = await startWorkstation({ study: lab.folder });
  const { page, call } = workstation;
  const screen = new ReviewPage(workstation);
  await call('workspace.setAnnotator', { name: 'annotator-a' });
  await page.getByRole('button', { name: 'Annotator: annotator-a' }).waitFor();

  const listed = () => page.getByRole('grid').locator('[role=gridcell][data-column=name]').allInnerTexts();
  await page.getByRole('row', { name: /spikes.*In review/ }).click();
  await screen.press('A');
  await page.getByRole('dialog').getByLabel('Assignee').fill('annotator-a');
  expect(await seriousFaults(page)).toEqual([]);
  await screen.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await page.getByRole('row', { name: /spikes.*annotator-a/ }).waitFor();
  await screen.press('M', 'D');
  await page.getByRole('row', { name: /spikes.*Done.*annotator-a/ }).waitFor();
  expect(await listed()).toEqual(['spikes']);
  await page.getByLabel('Filter by assignee').selectOption('Any assignee');
  await page.getByLabel('Filter by state').selectOption('New');
  await poll(listed).toEqual(['untouched']);

  await screen.press('ControlOrMeta+5');
  await page.getByText('No recording has two annotators yet').waitFor();
  const [download] = await Promise.all([page.waitForEvent('download'), screen.press('E')]);
  mergeSets(laptop, readFileSync(await download.path()), download.suggestedFilename());
  expect(setsIn(laptop)['annotator-a']).toBe('250v 720v 1250v');
  await screen.press('I');
  await page.getByLabel('Files of sets').setInputFiles([
    { name: 'notes.txt', mimeType: 'text/plain', buffer: Buffer.from('No sets.') },
    { name: 'b.pinard-sets', mimeType: 'application/gzip', buffer: packSets(laptop, OTHER).bytes },
  ]);
  await poll(() => page.getByRole('dialog').innerText()).toMatch(
    /notes.txt is not a file of[^]*Not matched: elsewhere[^]*Added: spikes/,
  );
  expect(await seriousFaults(page)).toEqual([]);
  await screen.press('Escape');
  await page
    .getByRole('row', { name: /^spikes/ })
    .getByText(`${OTHER} and annotator-a`)
    .dblclick();

  // Neither annotator is on the peak at 750.
  await screen.says('Disagreement', 'Where is the beat?');
  await screen.drawn();
  await page.mouse.dblclick(...(await screen.at(0.76)));
  await poll(() => setsIn(lab).consensus).toBe('250v 750v 1250v');
  annotate(lab, OTHER, '250v 790v');
  await screen.says('Progress', '1 of 2 disagreements');
  // The same adjudicator, in another window.
  const consensusId = lab.beatSets.list(1).find(({ origin }) => origin === 'consensus').id;
  await call('adjudication.undo', { consensusId });
  await screen.says('Progress', '0 of 2 disagreements');
  await call('adjudication.redo', { consensusId });
  await screen.says('Progress', '1 of 2 disagreements');
  await screen.press('N');
  for (const [key, last] of [
    ['U', ' 1250u'],
    ['X', ''],
    ['P', ' 1250v'],
  ]) {
    await screen.press(key);
    await poll(() => setsIn(lab).consensus).toBe(`250v 750v${last}`);
  }

  await screen.press('Escape');
  await page.getByRole('row', { name: /^spikes.*Finished/ }).waitFor();
  await screen.press('S');
  await page.getByLabel(/^tracker/).check();
  expect(await seriousFaults(page)).toEqual([]);
  await screen.press('Enter');
  await screen.says('Progress', 'consensus-2');
  await screen.press('3');
  await screen.says('Progress', /^1 of \d+ disagreements/);
  expect(setsIn(lab)['consensus-2']).toMatch(/^250v 790v 1250 /);

  await screen.press('ControlOrMeta+B');
  await page.getByLabel(/machine’s work/).check();
  expect(await seriousFaults(page)).toEqual([]);
  await page.getByRole('button', { name: 'Apply' }).click();
  await page.getByText('Blind mode is on').waitFor();
  await screen.press('ControlOrMeta+2');
  await screen.drawn();
  expect(await page.getByLabel('Set shown').locator('option').allInnerTexts()).toEqual(['annotator-a (yours)']);
});

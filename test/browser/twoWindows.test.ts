import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Study } from '../../src/main/study/Study.ts';
import { ReviewPage } from '../review/ReviewPage.ts';
import { FOUND, spikeStudy } from '../review/spikeStudy.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { startServe } from '../support/startServe.ts';
import { poll, startWorkstation } from '../support/workstation.ts';
import { annotate } from '../team/marks.ts';

const RIGHT = 'ArrowRight';

test('two programs and the command line on one study show each other’s changes, and undo none', async () => {
  const { page, call, study } = await startWorkstation({ study: await spikeStudy() });
  const first = await new ReviewPage({ page, call }).drawn();
  const otherServer = await startServe([study]);
  const otherPage = await page.context().browser().newPage();
  await otherPage.goto(otherServer.url);
  const second = await new ReviewPage({ page: otherPage, call }).drawn();

  // Both make the annotator's own set at once, and go on editing it in turn.
  await Promise.all([
    first.press(RIGHT, 'd', RIGHT, 'd', RIGHT, 'v'),
    second.press('End', 'ArrowLeft', 'd', 'ArrowLeft', 'd'),
  ]);
  for (const each of [first, second]) await each.says('Beat set', `${FOUND.length - 4} beats`);
  await first.holds('1250v 1750', { before: 2000 });
  await second.press('Home', 'u');
  await first.says('Selection', 'Beat at 0:01.250, unverifiable');

  // A note that is being typed outlives the other window's, and both are in the log.
  await first.press('q', `Shift+${RIGHT}`, '4');
  await first.says('History', 'Saved: Mark a segment');
  await second.press('q');
  await second.section('Segments').getByRole('listitem').getByRole('button').first().click();
  const [note, otherNote] = [page, otherPage].map((each) => each.getByRole('textbox', { name: 'Note' }));
  await note.fill('typed slowly');
  await otherNote.fill('typed fast');
  await otherNote.press('Enter');
  await first.says('Segments', 'typed fast');
  expect(await note.inputValue()).toBe('typed slowly');
  await note.press('Enter');
  await poll(() => otherNote.inputValue()).toBe('typed slowly');

  // Each dialog is open while something else changes another of its fields.
  await page.getByRole('navigation').getByText('Library').click();
  await page.getByRole('row', { name: /spikes/ }).click();
  await page.keyboard.press('a');
  await page.getByLabel('Assignee', { exact: false }).last().fill('annotator-b');
  expect(await runPinard(['study', 'assign', study, 'spikes', '--state', 'done'])).toMatchObject({ status: 0 });
  await second.says('State', /^Done/);
  await page.getByRole('button', { name: 'Save' }).click();
  await second.says('State', 'annotator-b');
  await page.keyboard.press('F2');
  await page.getByRole('textbox', { name: 'Name' }).fill('renamed');
  await otherServer.call('recordings.update', { id: 1, subject: 'subject-7', gestationalAgeWeeks: 38 });
  await page.getByRole('button', { name: 'Save' }).click();
  await page.getByRole('row', { name: /renamed/ }).waitFor();
  expect(await call('recordings.list', {})).toMatchObject([
    { name: 'renamed', subject: 'subject-7', gestationalAgeWeeks: 38, state: 'done', assignee: 'annotator-b' },
  ]);

  const [laptop, file] = [new Study(await spikeStudy()), join(scratchFolder(), 'b.pinard-sets')];
  annotate(laptop, 'annotator-b', '250v 750v');
  laptop.close();
  await runPinard(['study', 'pack', laptop.folder, '--annotator', 'annotator-b', '--out', file]);
  expect(await runPinard(['study', 'merge', study, file])).toMatchObject({ status: 0 });
  await otherPage.getByLabel('Set shown').selectOption({ label: 'annotator-b (annotator)' });
  await second.says('Beat set', /^2 beats$/);
}, 120_000);

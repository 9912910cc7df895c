import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { extractRecording } from '../../src/main/study/extractRecording.ts';
import { Study } from '../../src/main/study/Study.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { startWorkstation } from '../support/workstation.ts';

/** As markup it would make elements, in HTML and in Plotly's labels alike, and its tags would vanish from the text. */
const marked = (word) => `<a href=x><i>${word}&lt;%{y}`;

async function markedStudy() {
  const study = new Study(join(scratchFolder(), marked('study')), { create: true });
  const { recording, fetal } = simulate({ seed: 1, seconds: 20, rate: 250, channels: 2, name: marked('recording') });
  const channels = recording.channels.map((channel, i) => ({ ...channel, label: marked(`channel${i}`) }));
  const { recordingId } = await addRecording(
    study,
    { ...recording, channels, warnings: [marked('warning')] },
    {
      source: { path: marked('path'), format: 'wfdb' },
      labels: { subject: marked('subject') },
      references: [{ name: marked('reference'), heart: 'fetal', beats: fetal }],
      segments: [{ start: 0, end: 500, kind: 'movement', note: marked('note') }],
    },
  );
  await extractRecording(study, { recordingId, method: 'tracker' });
  for (const annotator of [marked('annotator'), marked('colleague')]) {
    const beatSetId = study.beatSets.own(study.recordings.get(recordingId), annotator, 'fetal', 1);
    study.edits.changeBeats(annotator, { beatSetId, label: marked('edit'), remove: [fetal.samples[3]], put: [] });
  }
  study.recordings.assign([recordingId], { assignee: marked('assignee') });
  study.close();
  return study.folder;
}

test('markup in any name, label, note or file name is shown as text on every screen', async () => {
  const { page, call } = await startWorkstation({ study: await markedStudy() });
  await call('workspace.setAnnotator', { name: marked('annotator') });
  const open = (screen) => page.getByRole('navigation').getByText(screen).click();
  async function shows(...words) {
    for (const word of words) {
      await expect.poll(() => page.locator('body').textContent(), { timeout: 20_000 }).toContain(marked(word));
    }
    expect(await page.locator('a[href=x], a[*|href=x], i, tspan[style*=italic]').count()).toBe(0);
  }

  await page.getByRole('button', { name: `Annotator: ${marked('annotator')}` }).waitFor();
  await open('Review');
  await shows('study', 'annotator', 'channel0', 'reference', 'assignee', 'warning', 'edit');
  expect(await page.title()).toContain(marked('study'));
  await page.keyboard.press('q');
  await shows('note');
  await open('Library');
  await shows('recording', 'subject', 'assignee');
  await open('Rhythm');
  await shows('channel0', 'colleague');
  await open('Team');
  await shows('recording', 'colleague');
  await open('Export');
  await shows('recording');
  await open('Compare');
  await shows('recording', 'reference');
  await page.keyboard.press('s');
  const boxPlots = page.locator('.plot-host');
  await boxPlots.getByText(marked('colleague')).waitFor();
  await boxPlots.locator('.point').first().hover({ force: true });
  await boxPlots.locator('.hovertext').getByText(marked('recording')).waitFor();
  await shows();

  const file = join(scratchFolder(), `${marked('file')}.csv`);
  writeFileSync(file, 'nothing of use');
  await call('recordings.import', { items: [{ path: file }], extract: false });
  await page.getByRole('button', { name: /1 failed/ }).click();
  await shows('file');
}, 120_000);

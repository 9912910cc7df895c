import { join } from 'node:path';
import { expect, test } from 'vitest';
import { extractToFiles } from '../../src/main/results/extractToFiles.ts';
import { importResult } from '../../src/main/results/importResult.ts';
import { ReviewPage } from '../review/ReviewPage.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { openStudy, writeSimulated } from '../support/studyFixtures.ts';
import { startWorkstation } from '../support/workstation.ts';

test('Review shows a result that came without its fetal ECG, and the ECG once that is imported', async () => {
  const folder = scratchFolder();
  const { path } = await writeSimulated(folder, 'r1');
  const study = openStudy();
  async function bringIn(waveform) {
    const request = { method: 'tracker', readOptions: {}, path, folder: join(folder, 'out'), suffix: '', waveform };
    await importResult(study, `${(await extractToFiles(request, { threadCount: 1 })).output}.json`, true);
  }
  await bringIn(false);
  const workstation = await startWorkstation({ study: study.folder });
  const { page } = workstation;
  await new ReviewPage(workstation).drawn();
  const lane = page.getByText('Fetal ECG', { exact: true });
  expect(await lane.count()).toBe(0);
  await bringIn(true);
  await lane.waitFor();
});

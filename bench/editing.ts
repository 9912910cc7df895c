/** Times edits in a 20-minute recording that has 10,000 earlier ones, in Chromium without a GPU. */
import { userInfo } from 'node:os';
import { beatAt, Flag } from '../src/core/beats/beats.ts';
import { DEFAULT_METHOD_ID } from '../src/core/extraction/defaultMethod.ts';
import type { Study } from '../src/main/study/Study.ts';
import { measureEditing, ROUNDS } from './scrolling/measureEditing.ts';
import { DRAWN } from './scrolling/measureScrolling.ts';
import { withWorkstation } from './scrolling/withWorkstation.ts';
import { report } from './support/report.ts';

const EARLIER_EDITS = 10_000;

/** They go back and forth between two flags, on the beats that the timed edits do not reach. */
function addEarlierEdits(study: Study, recordingId: number): void {
  const annotator = userInfo().username;
  const found = study.beatSets.list(recordingId).find(({ name }) => name === DEFAULT_METHOD_ID);
  const beatSetId = study.beatSets.own(study.recordings.get(recordingId), annotator, 'fetal', found?.id ?? null);
  const { beats } = study.beatSets.read(beatSetId);
  const spared = 5 * ROUNDS;
  const count = beats.samples.length - spared;
  study.db.write(() => {
    for (let i = 0; i < EARLIER_EDITS; i++) {
      const flag = Math.floor(i / count) % 2 === 0 ? Flag.Verified : Flag.Unreviewed;
      const put = [{ ...beatAt(beats, spared + (i % count)), flag }];
      study.edits.changeBeats(annotator, { beatSetId, label: 'An earlier edit', remove: [], put });
    }
  });
}

await withWorkstation(
  [DEFAULT_METHOD_ID],
  async (page, url) => {
    await page.goto(url);
    await page.getByText('Saved: An earlier edit').waitFor();
    await page.waitForSelector(DRAWN);
    const findings = await measureEditing(page, '');
    await page.keyboard.press('o');
    await page.getByText(/^10,\d{3} edits$/).waitFor();
    findings.push(...(await measureEditing(page, ', history open')));
    report('Key press to mark drawn and stored, 1920 × 1080', findings);
  },
  addEarlierEdits,
);

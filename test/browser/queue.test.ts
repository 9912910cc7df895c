import { join } from 'node:path';
import { expect, test } from 'vitest';
import { applyChange } from '../../src/core/beats/beatChange.ts';
import { beatsFromList, Flag } from '../../src/core/beats/beats.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { Study } from '../../src/main/study/Study.ts';
import { seriousFaults } from '../library/seriousFaults.ts';
import { ReviewPage } from '../review/ReviewPage.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { startWorkstation } from '../support/workstation.ts';

const QUEUE = 'Review queue';

/** A reference that lacks one beat, has one too many, and stops after 70 s of the 150. */
async function faultyReference() {
  const { recording, fetal: truth } = simulate({ seed: 1, preset: 'clean', seconds: 150 });
  const [dropped, added] = [truth.samples[20], truth.samples[90] + 220];
  const beats = applyChange(truth, {
    remove: [dropped, ...truth.samples.filter((sample) => sample > 70_000)],
    put: [{ sample: added, confidence: 1, flag: Flag.Unreviewed }],
  });
  const study = new Study(join(scratchFolder(), 'study'), { create: true });
  const references = [{ name: 'fqrs', heart: 'fetal', beats }];
  await addRecording(study, recording, { source: { path: 'sim', format: 'wfdb' }, references });
  study.close();
  return { study: study.folder, truth, dropped, added };
}

test('an imported reference is audited, mended, re-tracked and accepted by keys alone', async () => {
  const { study, truth, dropped, added } = await faultyReference();
  const workstation = await startWorkstation({ study });
  const review = await new ReviewPage(workstation).drawn();
  const says = (text) => review.section(QUEUE).getByText(text).waitFor({ timeout: 60_000 });
  const poll = (read) => expect.poll(async () => read((await review.stored()) ?? []), { timeout: 30_000 });
  const flagsNear = (at) => (beats) => beats.filter(({ sample }) => Math.abs(sample - at) < 50).map(({ flag }) => flag);
  const f1 = (beats) => scoreBeats(truth, beatsFromList(beats, 1000), 0.05).f1;

  await says('About 2 errors left; 80 s unmarked');
  await review.press('n');
  await says(/^Fix: (add|drop) 1 beat$/);
  expect(await seriousFaults(workstation.page)).toEqual([]);
  expect(await review.stored()).toBeUndefined();
  await review.press('x', 'x');
  await poll(flagsNear(dropped)).toEqual([Flag.Verified]);
  await poll(flagsNear(added)).toEqual([]);
  await says('Probably no error left; 80 s unmarked');

  await review.press('Enter');
  await says(/^Probably no error left$/);
  expect(await workstation.call('segments.list', { recordingId: 1 })).toMatchObject([
    { kind: 'quality-c', end: 150_000 },
  ]);
  await review.press('Control+z');
  await says('80 s unmarked');

  const mended = await review.stored();
  await review.press('t');
  await says(/^Re-tracking would add \d+ beats$/);
  await review.press('Shift+Y', 'Home', 'Shift+T');
  await says(/^Re-tracking would add \d{3} beats$/);
  expect(await review.stored()).toEqual(mended);
  await review.press('y');
  await poll(f1).toBeGreaterThan(99.5);
  await review.press('Control+z');
  await poll((beats) => beats).toEqual(mended);

  await review.press('Control+Shift+z', 'Shift+W');
  await poll((beats) => new Set(beats.map(({ flag }) => flag))).toEqual(new Set([Flag.Verified, Flag.Accepted]));
  const isVerified = ({ flag }) => flag === Flag.Verified;
  expect((await review.stored()).filter(isVerified)).toEqual(mended.filter(isVerified));
});

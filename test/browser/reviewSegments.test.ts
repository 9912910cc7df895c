import { expect, test } from 'vitest';
import { seriousFaults } from '../library/seriousFaults.ts';
import { ReviewPage } from '../review/ReviewPage.ts';
import { FOUND, spikeStudy } from '../review/spikeStudy.ts';
import { startWorkstation } from '../support/workstation.ts';

const PATIENT = { timeout: 20_000 };
const times = (count, key) => Array(count).fill(key);

async function openReview() {
  const workstation = await startWorkstation({ study: await spikeStudy() });
  return { ...workstation, review: await new ReviewPage(workstation).drawn() };
}

test('segments are marked, resized, relabelled, annotated, adopted and removed, by keys and by mouse', async () => {
  const { page, call, review } = await openReview();
  const segments = () => call('segments.list', { recordingId: 1 });
  const holds = (...expected) =>
    expect
      .poll(
        async () => (await segments()).map(({ start, end, kind, note }) => `${start}-${end} ${kind} ${note}`.trim()),
        PATIENT,
      )
      .toEqual(expected);

  await review.press(...times(2, 'ArrowRight'), ...times(2, 'Shift+ArrowRight'), '4');
  await holds('750-1751 quality-c');
  await review.says('Selection', 'Sample 1750, no RR');
  await review.press('Alt+ArrowRight', 'Alt+Shift+ArrowLeft');
  await holds('630-1871 quality-c');
  await review.press('ArrowRight', ')', '5', '8');
  await expect.poll(() => page.evaluate(() => document.activeElement.ariaLabel), PATIENT).toBe('Note');
  await page.keyboard.type('<b>kick</b> 4d');
  await review.press('Enter');
  await holds('630-2750 movement <b>kick</b> 4d');
  await review.says('Segments', '<b>kick</b> 4d');

  await review.drag(await review.at(2.75, 'segments'), await review.at(2, 'segments'));
  await expect.poll(async () => Math.round((await segments())[0].end / 20), PATIENT).toBe(100);
  await page.mouse.click(...(await review.at(1.2, 'segments')), { button: 'right' });
  await holds();
  await review.drag(await review.at(3, 'segments'), await review.at(4, 'segments'));
  await page.getByRole('button', { name: 'B beats only' }).click();
  await review.says('Segments', 'B beats only');
  expect(await seriousFaults(page)).toEqual([]);

  const [{ start, end }] = await segments();
  await review.press('Shift+Q');
  const adopted = 'quality-a Proposed for Fetal ECG';
  await holds(`0-${start} ${adopted}`, `${start}-${end} quality-b`, `${end}-90000 ${adopted}`);
  await review.press('Control+z', 'Home', 'Alt+ArrowDown', 'Shift+D');
  await holds();

  await call('segments.edit', {
    recordingId: 1,
    label: 'Mark',
    remove: [],
    put: [{ start: 0, end: 99, kind: 'curated', note: 'from afar' }],
  });
  await review.says('Segments', 'from afar');
});

test('outliers of the gallery change as one edit, and the history shows and reverts any one', async () => {
  const { page, review } = await openReview();
  const pictures = page.getByRole('listbox', { name: 'Beats' }).getByRole('option');
  await review.press('b');
  await expect.poll(() => pictures.first().textContent(), PATIENT).toContain('0:03.9');
  expect(await seriousFaults(page)).toEqual([]);
  await review.press('Control+a', 'v');
  await page.getByText(/Nothing was verified/).waitFor();

  // The false beat's line is the only one that is flat where the others have their peak.
  const { x, y, width, height } = await page.getByRole('img', { name: 'All beats overlaid' }).boundingBox();
  await review.drag([x + 0.49 * width, y + 0.1 * height], [x + 0.51 * width, y + 0.4 * height]);
  await review.says('Gallery selection', '1 beat selected');
  await review.press('Escape', 'Shift+B', 'd');
  await review.holds('250 750 1250 1750 2750 3250 3750 4250');
  await review.press('r', 'Home', 'Shift+ArrowRight', 'l', 'l', 'Space', 'u');
  await review.holds('250u 750u 1250 1750u 2750 3250 3750 4250');
  await pictures.nth(2).dblclick();
  await review.says('Selection', 'Beat at 0:01.250');
  await review.press('b');
  await pictures.nth(1).click();
  await review.press('Enter');
  await review.says('Selection', 'Beat at 0:00.750');
  await review.press('v', 'End', 'o');

  const edits = review.section('Edits').getByRole('button');
  await expect.poll(() => edits.count(), PATIENT).toBe(3);
  await edits.getByText('Mark 3 fetal beats unverifiable').click();
  await expect.poll(() => review.view(), PATIENT).toEqual([0, 6]);
  await review.press('Shift+O');
  await page.getByText(/but for 1 beat that later edits changed/).waitFor();
  await review.holds('250 750v 1250 1750 2750 3250 3750 4250');
  await expect.poll(() => edits.count(), PATIENT).toBe(4);
  await review.press('Alt+ArrowDown', 'Shift+O');
  await expect.poll(async () => (await review.stored()).map(({ sample }) => sample), PATIENT).toEqual(FOUND);
  expect(await seriousFaults(page)).toEqual([]);
});

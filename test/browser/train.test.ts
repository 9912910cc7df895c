import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { seriousFaults } from '../library/seriousFaults.ts';
import { ReviewPage } from '../review/ReviewPage.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { openStudy, writeSimulated } from '../support/studyFixtures.ts';
import { startWorkstation } from '../support/workstation.ts';
import { addCurated } from '../train/curatedStudy.ts';

/** Jobs give way to everything else on the machine. */
const PATIENT = { timeout: 100_000 };
const LONG = { timeout: 400_000 };
const NAME = '<b>ward 3';

async function chooseRun(page, steps) {
  expect(await page.getByLabel('Network').inputValue()).toBe('beat-net');
  await page.getByLabel('Steps').fill(String(steps));
  await page.getByText('More settings').click();
  await page.getByLabel('Threads').fill('1');
}

test(
  'segments are curated, and a model is trained on them, promoted, extracted with and rolled back',
  LONG,
  async () => {
    const folder = scratchFolder();
    const files = [];
    for (const seed of [1, 2]) files.push((await writeSimulated(folder, `sim${seed}`, { seed, seconds: 18 })).path);
    files.push((await writeSimulated(folder, 'hard', { preset: 'no-fetus' })).path);
    const workstation = await startWorkstation({ files });
    const { page, call, jobsSettled } = workstation;
    const review = new ReviewPage(workstation);
    const [summary, outcome] = [review.section('Summary'), page.getByRole('complementary', { name: 'Outcome' })];
    const openTrain = () => page.getByRole('button', { name: 'Train', exact: true }).click();
    page.setDefaultTimeout(PATIENT.timeout);

    await openTrain();
    await summary.getByText('Curate and verify at least 30 s more').waitFor();
    expect(await page.getByRole('button', { name: 'Start training' }).isDisabled()).toBe(true);
    for (const recordingId of [1, 2]) {
      await review.press('Alt+1');
      await page.getByText(`sim${recordingId}`, { exact: true }).first().dblclick();
      await review.drawn();
      await review.press('0', 'Space');
      await review.says('History', 'Saved');
      await review.press('Control+a', '7');
      await expect.poll(() => call('segments.list', { recordingId }), PATIENT).toMatchObject([{ kind: 'curated' }]);
    }
    const setsOf = async (id) => {
      const { beatSets } = await call('recordings.get', { id });
      return Promise.all(
        beatSets.map(async (set) => ({ ...set, ...(await call('beats.get', { beatSetId: set.id })) })),
      );
    };
    const before = await setsOf(1);

    await openTrain();
    await summary.getByText(/0\.6 minutes · \d+ beats · 2 subjects/).waitFor();
    await chooseRun(page, 12);
    await page.getByLabel('Name').fill(NAME);
    await summary.getByText(/About .* for 12 steps, timed on this machine/).waitFor();
    expect(await seriousFaults(page)).toEqual([]);
    await review.press('Control+Enter');
    await outcome.getByText('It is not promoted').waitFor();
    await outcome.getByRole('row', { name: /^sim[12] .*\d+\.\d/ }).waitFor();
    for (const name of ['Training loss', 'Validation loss', 'Sample output']) {
      await page.getByRole('figure', { name }).locator('.scatterlayer .js-line').first().waitFor({ state: 'attached' });
    }
    expect(await seriousFaults(page)).toEqual([]);
    const trained = async () => (await call('models.list', {})).find(({ name }) => name === NAME);
    expect(await trained()).toMatchObject({ network: 'beat-net', origin: 'trained', steps: 12, isDefault: false });

    await review.press('p');
    await outcome.getByText('It is the study’s default for tracker.').waitFor();
    await review.press('e');
    await page.getByRole('dialog').getByRole('button', { name: 'Extract' }).click();
    await page.getByText('Extracting 3 recordings').waitFor();
    expect((await jobsSettled()).filter(({ error }) => error)).toEqual([]);
    const { runs } = await call('recordings.get', { id: 1 });
    expect(runs.at(-1)).toMatchObject({ method: 'tracker', networks: { model: (await trained()).id } });

    await review.press('c');
    await page.getByText(`Where tracker is least sure with the default model, ${NAME}.`).waitFor();
    await page.getByRole('row', { name: /^hard .*0:00 to 0:12.*no fetal heartbeat found/ }).waitFor();
    expect(await seriousFaults(page)).toEqual([]);
    await review.press('Enter');
    await review.drawn();
    expect(await review.view()).toEqual([0, 12]);

    await openTrain();
    await page.getByRole('tab', { name: 'Models' }).click();
    await page.getByRole('heading', { name: NAME }).waitFor();
    await review.says('Promotions', `promoted ${NAME}`);
    await review.press('b');
    await review.says('Promotions', 'rolled back to shipped');
    expect(await seriousFaults(page)).toEqual([]);
    expect((await trained()).isDefault).toBe(false);
    // The newest result of a method takes its plain name.
    expect((await setsOf(1)).slice(0, before.length)).toEqual(
      before.map((set) => ({ ...set, name: expect.stringContaining(set.name) })),
    );

    const [download] = await Promise.all([page.waitForEvent('download'), review.press('s')]);
    await download.saveAs(join(folder, 'sent.pinard-model'));
    await review.press('Delete');
    await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click();
    await page.getByRole('heading', { name: NAME }).first().waitFor({ state: 'detached' });
    await review.press('i');
    await page.getByLabel('Model file').setInputFiles(join(folder, 'sent.pinard-model'));
    await page.getByRole('button', { name: 'Import', exact: true }).click();
    await page.getByText(`Added ${NAME}, a model of beat-net.`).waitFor();
  },
);

test('a run holds up no other job, and outlives a pause and a kill until it is cancelled', LONG, async () => {
  const study = openStudy();
  for (const seed of [1, 2]) await addCurated(study, `sim${seed}`, seed);
  const { page, call, restart } = await startWorkstation({ study: study.folder });
  const says = (text) => page.getByText(text).waitFor(PATIENT);
  const wish = { network: 'unet', fromId: null, filters: {}, simulated: false, steps: 1e6, threads: 1 };
  const { id } = await call('training.start', { ...wish, options: { width: 2, levels: 2 } });
  const stepNow = async () => (await call('training.get', { id })).status.step;
  await page.getByRole('button', { name: 'Train', exact: true }).click();
  await says(/Training: step [\d,]+ of 1,000,000 .* left/);

  const [extraction] = await call('runs.start', { recordingIds: [1], method: 'tracker' });
  await expect
    .poll(() => call('jobs.list', {}), PATIENT)
    .toMatchObject([{ state: 'running' }, { id: extraction.id, state: 'done' }]);
  await page.keyboard.press('Space');
  await says('Paused at step');
  const pausedAt = await stepNow();
  await page.keyboard.press('Space');
  await says(/Preparing the data|Building the network/);

  await restart();
  await page.getByRole('button', { name: 'Train', exact: true }).click();
  const resuming = await page.getByText('Resuming after step').first().textContent(PATIENT);
  expect(Number(resuming.match(/\d+/))).toBeGreaterThanOrEqual(pausedAt);
  await expect.poll(stepNow, PATIENT).toBeGreaterThan(pausedAt);

  await page.keyboard.press('x');
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel the run' }).click();
  await says('No run yet');
  expect([study.models.list(), readdirSync(join(study.folder, 'training'))]).toEqual([[], []]);
  expect((await call('jobs.list', {})).map(({ kind }) => kind)).toEqual(['extract']);
});

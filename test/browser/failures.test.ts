/** Each failure is real, and is brought about in a server that the test has started. */
import { chmodSync, mkdirSync, readdirSync, readFileSync, renameSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ReviewPage } from '../review/ReviewPage.ts';
import { FOUND, spikeStudy } from '../review/spikeStudy.ts';
import { BOUND_BY_PERMISSIONS, fillDisk, onSmallDisk } from '../support/diskFaults.ts';
import { workersOf } from '../support/processes.ts';
import { startWorkstation } from '../support/workstation.ts';

const RIGHT = 'ArrowRight';
const LONG_MS = 120_000;

const alertOf = (page, text) => page.getByRole('alert').filter({ hasText: text });

test(
  'on a full disk no edit, undo or note passes for saved, and each can be made once there is room',
  async () => {
    const { page, call, study } = await startWorkstation({ study: await spikeStudy(), launcher: onSmallDisk() });
    const review = await new ReviewPage({ page, call }).drawn();
    const banner = alertOf(page, /^Nothing can be saved: .*study\.sqlite/);
    await review.press(RIGHT, 'v', `Shift+${RIGHT}`, '4', 'Escape', 'Home', RIGHT);
    await review.says('History', 'Saved: Mark a segment');

    const makeRoom = fillDisk(study);
    await review.press('v');
    await review.says('History', 'Not saved: Mark 1 fetal beat verified');
    await alertOf(page, '“Mark 1 fetal beat verified” was not saved.').waitFor();
    await banner.waitFor();
    await review.says('Selection', 'Beat at 0:00.750, not reviewed');
    await review.press('Control+z');
    await review.says('History', 'Not saved: Undo');
    await review.press('q');
    await review.section('Segments').getByRole('listitem').getByRole('button').click();
    const note = page.getByRole('textbox', { name: 'Note' });
    await note.fill('kick');
    await note.press('Enter');
    await page.getByText('Not saved. Click it').waitFor();
    await review.holds('250v 750 1250', { before: 1500 });

    makeRoom();
    await banner.waitFor({ state: 'detached' });
    await review.says('History', 'Not saved: Annotate');
    await note.press('Enter');
    await review.says('History', 'Saved: Annotate');
    expect(await page.getByText('Not saved. Click it').count()).toBe(0);
    expect(await call('segments.list', { recordingId: 1 })).toMatchObject([{ note: 'kick' }]);
    await review.press('Home', RIGHT, 'v');
    await review.holds('250v 750v 1250', { before: 1500 });
  },
  LONG_MS,
);

test(
  'a read-only study says so before the first edit, and a damaged signal and a synced folder are named',
  async () => {
    const [study, other] = [await spikeStudy(), await spikeStudy()];
    const { page, call } = await startWorkstation({ study: other, launcher: BOUND_BY_PERMISSIONS });
    await new ReviewPage({ page, call }).drawn();
    chmodSync(join(study, 'study.sqlite'), 0o444);
    await call('workspace.openStudy', { folder: study });
    await alertOf(page, /^Nothing can be saved: .*study\.sqlite is read-only/).waitFor();
    const review = await new ReviewPage({ page, call }).drawn();
    await review.says('History', 'Nothing can be saved');
    await review.press(RIGHT, 'd');
    await review.says('History', 'Not saved: Delete 1 fetal beat');
    await review.says('Beat set', `${FOUND.length} beats`);

    const closed = await spikeStudy();
    chmodSync(closed, 0o555);
    onTestFinished(() => chmodSync(closed, 0o755));
    await page.keyboard.press('ControlOrMeta+o');
    await page.getByRole('dialog').getByRole('textbox').fill(closed);
    await page.keyboard.press('Enter');
    await page.getByRole('dialog').getByText('signals').waitFor();
    await page.getByRole('button', { name: 'Choose' }).click();
    await alertOf(page, closed).filter({ hasText: 'is read-only' }).waitFor();

    const synced = join(dirname(other), 'Dropbox', 'study');
    mkdirSync(dirname(synced));
    renameSync(other, synced);
    const signals = readdirSync(join(synced, 'signals')).map((name) => join(synced, 'signals', name));
    const whole = readFileSync(signals[0]);
    truncateSync(signals[0], 1000);
    await call('workspace.openStudy', { folder: synced });
    await alertOf(page, `${signals[0]} is damaged`).waitFor();
    const warning = page.getByRole('status').filter({ hasText: 'synced by Dropbox' });
    await warning.waitFor();
    await warning.getByRole('button', { name: 'Dismiss' }).click();
    await warning.waitFor({ state: 'detached' });
    writeFileSync(signals[0], whole);
    await page.getByRole('button', { name: 'Try again' }).click();
    await review.drawn();
  },
  LONG_MS,
);

test(
  'a crashed worker and a frozen back end are each reported, and the work goes on after them',
  async () => {
    const { page, call, serverPid } = await startWorkstation({ study: await spikeStudy({ extracted: false }) });
    const review = await new ReviewPage({ page, call }).drawn();
    await review.press('e');
    await expect
      .poll(() => call('jobs.list', {}), { interval: 5, timeout: 20_000 })
      .toMatchObject([{ state: 'running' }]);
    process.kill(workersOf({ pid: serverPid() })[0], 'SIGKILL');
    await alertOf(page, "The job's process crashed").waitFor();
    await page.getByRole('button', { name: /1 failed/ }).waitFor();
    await page.mouse.dblclick(...(await review.at(0.76)));
    await review.says('History', 'Saved: Add 1 fetal beat');

    // Like a tunnel that has stalled, it neither answers nor hangs up.
    process.kill(serverPid(), 'SIGSTOP');
    await review.press('u');
    const banner = alertOf(page, /^Nothing can be saved just now.*does not answer/);
    await banner.waitFor();
    await review.says('History', 'Saving…');
    process.kill(serverPid(), 'SIGCONT');
    await banner.waitFor({ state: 'detached' });
    await review.says('History', /^Saved: Mark 1 fetal beat unverifiable/);
    await review.holds('750u');
    await review.press('c');
    await review.says('History', /^Saved: Mark 1 fetal beat not reviewed/);

    // Here the edit arrives, and only its answer is lost.
    await page.route('**/beats.edit', (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await review.press('v');
    await alertOf(page, '“Mark 1 fetal beat verified” was not saved').waitFor();
    await review.says('History', /^Saved: Mark 1 fetal beat verified/);
    await review.says('Selection', /, verified/);
  },
  LONG_MS,
);

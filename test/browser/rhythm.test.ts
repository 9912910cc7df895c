import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { Flag } from '../../src/core/beats/beats.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { seriousFaults } from '../library/seriousFaults.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { openStudy } from '../support/studyFixtures.ts';
import { poll, startWorkstation } from '../support/workstation.ts';

const NAME = '<img src=x> & "co"';

it('measures, follows an edit, keeps a caliper, opens Review at an event and prints to scale', async () => {
  const sim = simulate({
    seed: 1,
    seconds: 300,
    rate: 250,
    name: NAME,
    accelerationsPerMin: 0,
    decelerationsPerMin: 0.2,
  });
  const study = openStudy();
  const references = ['fetal', 'maternal'].map((heart) => ({ name: `true-${heart}`, heart, beats: sim[heart] }));
  await addRecording(study, sim.recording, { source: { path: 'sim', format: 'wfdb' }, references });
  const { page, call } = await startWorkstation({ study: study.folder });
  const [{ id: recordingId }] = await call('recordings.list', {});
  const measure = (label) =>
    page
      .getByRole('row')
      .filter({ has: page.getByText(label, { exact: true }) })
      .getByRole('cell')
      .first()
      .innerText();
  const caliper = page.getByRole('slider', { name: 'T end' });
  const caliperMs = async () => Number(await caliper.getAttribute('aria-valuenow'));
  const openRhythm = () => page.getByRole('navigation').getByText('Rhythm').click();

  await page.getByRole('region', { name: 'Beat set' }).waitFor();
  await openRhythm();
  await caliper.waitFor();
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
  expect(await measure('Decelerations')).toBe('1');
  expect(await measure('Intervals measured')).toBe(String(sim.fetal.samples.length - 1));
  expect(await seriousFaults(page)).toEqual([]);

  // Another window moves a caliper of another set, which this window's moves must leave in place.
  const viewKey = `rhythm/${recordingId}`;
  await call('view.set', { key: viewKey, value: { moved: { '99/1': { tEnd: 200 } } } });
  const [proposedMs, qtMs] = [await caliperMs(), parseInt(await measure('QT'))];
  const box = await caliper.boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + 60);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2 + 20, box.y + 60, { steps: 3 });
  await page.mouse.up();
  await poll(caliperMs).toBeGreaterThan(proposedMs + 15);
  const movedMs = (await caliperMs()) - 9;
  await page.keyboard.press('Shift+ArrowLeft');
  await page.keyboard.press('ArrowRight');
  await poll(() => measure('QT')).toBe(`${qtMs + movedMs - proposedMs} ms`);

  // Another window flags a beat, which also makes the annotator's own set.
  const { beatSets } = await call('recordings.get', { id: recordingId });
  const own = await call('beats.ownSet', { recordingId, heart: 'fetal', copyOfId: beatSets[0].id });
  for (const [count, index] of [
    [3, 20],
    [5, 40],
  ]) {
    const put = [{ sample: sim.fetal.samples[index], confidence: 1, flag: Flag.Unverifiable }];
    await call('beats.edit', { beatSetId: own.id, label: 'Flag', remove: [], put });
    await poll(() => measure('Intervals measured')).toBe(String(sim.fetal.samples.length - count));
  }
  await poll(() => page.getByRole('button', { name: /Signal loss unverifiable/ }).count()).toBe(2);
  const segment = { start: 280 * 250, end: 290 * 250, kind: 'quality-c', note: '' };
  await call('segments.edit', { recordingId, label: 'Mark', remove: [], put: [segment] });
  await page.getByRole('button', { name: /Signal loss unusable, 1[01] s/ }).waitFor();

  await page.getByRole('button', { name: /Deceleration/ }).click();
  await page.getByRole('region', { name: 'Beat set' }).waitFor();
  const { startS, spanS } = await call('view.get', { key: `review/${recordingId}` });
  const episode = sim.episodes.find(({ kind }) => kind === 'deceleration');
  expect(Math.abs(startS + spanS / 2 - (episode.startS + episode.endS) / 2)).toBeLessThan(8);

  await openRhythm();
  await poll(caliperMs).toBe(movedMs);
  expect((await call('view.get', { key: viewKey })).moved).toMatchObject({ '99/1': { tEnd: 200 } });
  const { stdout } = await runPinard(['rhythm', study.folder, '--json']);
  expect(JSON.parse(stdout).averageBeat).toMatchObject({ calipersMs: { tEnd: movedMs }, movedByHand: ['tEnd'] });

  await page.keyboard.press('3');
  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  expect(await page.locator('body').innerText()).toMatch(/^Rhythm of <img[^]*Moved by hand: T end[^]*3 cm\/min/);
  await page.evaluate(() => dispatchEvent(new Event('afterprint')));
  await page.emulateMedia({ media: 'screen' });

  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('ControlOrMeta+s')]);
  const report = join(scratchFolder(), 'report.html');
  await download.saveAs(report);
  await page.keyboard.press('Shift+C');
  await poll(async () => Math.abs((await caliperMs()) - proposedMs)).toBeLessThan(5);

  expect(readFileSync(report, 'utf8')).not.toMatch(/<(img|script|link)|https?:/);
  await page.goto(pathToFileURL(report).href);
  await page.emulateMedia({ media: 'print' });
  expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe(`Rhythm of ${NAME}`);
  const centreCm = async (text) => {
    const { x, y, width, height } = await page.locator('.papers svg').getByText(text, { exact: true }).boundingBox();
    return { x: ((x + width / 2) * 2.54) / 96, y: ((y + height / 2) * 2.54) / 96 };
  };
  expect((await centreCm('4:00')).x - (await centreCm('1:00')).x).toBeCloseTo(9, 1);
  expect((await centreCm('100')).y - (await centreCm('200')).y).toBeCloseTo(5, 1);
}, 180_000);

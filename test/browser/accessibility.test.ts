import { expect, test } from 'vitest';
import { Adjudication } from '../../src/main/team/Adjudication.ts';
import { seriousFaults } from '../library/seriousFaults.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { openStudy, writeSimulated } from '../support/studyFixtures.ts';
import { startWorkstation } from '../support/workstation.ts';
import { annotate } from '../team/marks.ts';

/** A screen that is still loading says so in a notice that ends in an ellipsis, or is marked as busy. */
function hasLoaded() {
  const main = document.querySelector('main');
  const isWaiting = [...main.querySelectorAll('.notice h2')].some(({ textContent }) => textContent.endsWith('…'));
  return main.innerText.trim() !== '' && !isWaiting && !main.querySelector('[aria-busy=true]');
}

test('axe finds no serious fault on any screen or its tabs, light or dark', { timeout: 240_000 }, async () => {
  const { path } = await writeSimulated(scratchFolder(), 'sim', { seconds: 60 });
  const { page, study: folder } = await startWorkstation({ files: [path] });
  const study = openStudy(folder);
  const setIds = [annotate(study, 'annotator-a', '100v 300v 500u'), annotate(study, 'annotator-b', '100v 500v')];
  Adjudication.open(study, setIds, 'annotator-a');
  await page.getByRole('region', { name: 'Beat set' }).waitFor();

  const faults = [];
  async function check(button) {
    const name = await button.textContent();
    await button.click();
    await page.evaluate(() => new Promise(requestAnimationFrame));
    await page.waitForFunction(hasLoaded);
    expect(await page.locator('.notice[role=alert]').allInnerTexts(), name).toEqual([]);
    faults.push(...(await seriousFaults(page)).map((fault) => `${name}: ${fault}`));
  }
  // The top bar has a button for each screen in the registry.
  const screens = await page.getByRole('navigation', { name: 'Screens' }).getByRole('button').all();
  expect(screens.length).toBeGreaterThanOrEqual(6);
  for (const screen of screens) {
    await check(screen);
    for (const tab of (await page.getByRole('tab').all()).slice(1)) await check(tab);
  }
  expect(faults).toEqual([]);
});

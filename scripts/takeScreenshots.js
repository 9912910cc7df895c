/** `node scripts/takeScreenshots.js`, under Node 24 and after a build: makes docs/images anew from simulated recordings. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { withServedStudy } from '../bench/scrolling/withServedStudy.ts';
import { indexedPng } from './indexedPng.js';
import { ROOT } from './project.js';

/** @typedef {import('playwright-core').Page} Page */

const SIZE = { width: 1366, height: 768 };
const LAB_SEEDS = ['1', '2', '3', '4'];
const PATIENCE_MS = 300_000;
/** Canvases and plots do not tell when they are drawn. */
const SETTLE_MS = 1500;

await withServedStudy(makeDemoStudy, async (page, url) => {
  await open(page, url);
  await page.getByText(/errors? left/).waitFor();
  await shoot(page, 'review');
  // The steps of docs/first-review.md.
  await page.getByRole('button', { name: /^4:53/ }).click();
  await shoot(page, 'noise');
  await press(page, 'Shift+U');
  await page.getByRole('button', { name: /^7:29/ }).click();
  await press(page, 'Enter');
  await page.getByRole('button', { name: /^2:26/ }).click();
  await press(page, 'd');
  await page.getByText('Fix: add 1 beat').waitFor();
  await shoot(page, 'fix');
  await press(page, 'x', '?');
  await shoot(page, 'keys');
  await press(page, 'Escape', 'Alt+4');
  await page.locator('.scatterlayer').first().waitFor({ state: 'attached' });
  await shoot(page, 'rhythm');
});

await withServedStudy(makeLabStudy, async (page, url) => {
  await open(page, url);
  await page.getByText('sim', { exact: true }).first().click();
  await shoot(page, 'library');
  await press(page, 'Enter', 'Alt+3', 'n');
  await shoot(page, 'compare');
  await press(page, 'Alt+7');
  await page.getByLabel('Imported reference beats too').check();
  await page.getByLabel('Steps').fill('300');
  await page.getByRole('button', { name: 'Start training' }).click();
  await page.getByText('It is not promoted').waitFor();
  await shoot(page, 'train');
});

/** @param {string} study */
async function makeDemoStudy(study) {
  const recordings = join(dirname(study), 'recordings');
  pinard('simulate', '--preset', 'demo', '--seed', '1', '--out', recordings);
  pinard('study', 'import', study, recordings);
  pinard('study', 'extract', study);
}

/** @param {string} study */
async function makeLabStudy(study) {
  const recordings = join(dirname(study), 'recordings');
  for (const seed of LAB_SEEDS) {
    pinard('simulate', '--preset', 'varied', '--seed', seed, '--out', join(recordings, seed));
  }
  pinard('study', 'import', study, recordings);
  for (const method of ['tracker', 'svd', 'unet']) pinard('study', 'extract', study, '--method', method);
}

/** @param {string[]} args */
function pinard(...args) {
  execFileSync(process.execPath, [join(ROOT, 'bin', 'pinard.js'), ...args]);
}

/**
 * Opens the study under a name that is nobody's login.
 * @param {Page} page
 * @param {string} url
 */
async function open(page, url) {
  page.setDefaultTimeout(PATIENCE_MS);
  await page.setViewportSize(SIZE);
  await page.goto(url);
  await page.getByRole('button', { name: /^Annotator:/ }).click();
  await page.getByRole('dialog').waitFor();
  await page.keyboard.type('annotator-a');
  await press(page, 'Enter');
  await page.reload();
}

/**
 * @param {Page} page
 * @param {string[]} keys
 */
async function press(page, ...keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
    await page.waitForTimeout(SETTLE_MS);
  }
}

/**
 * @param {Page} page
 * @param {string} name
 */
async function shoot(page, name) {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(SETTLE_MS);
  // Node cannot decode a PNG, and the browser can.
  const rgba = await page.evaluate(
    async (png) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(png)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      if (!context) throw new Error('The browser gave no canvas.');
      context.drawImage(image, 0, 0);
      return new Uint8Array(context.getImageData(0, 0, image.width, image.height).data);
    },
    new Uint8Array(await page.screenshot()),
  );
  writeFileSync(join(ROOT, 'docs', 'images', `${name}.png`), indexedPng(rgba, SIZE.width));
  console.log(`Wrote docs/images/${name}.png`);
}

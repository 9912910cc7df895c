import { userInfo } from 'node:os';
import type { Page } from 'playwright-core';
import type { Study } from '../../src/main/study/Study.ts';
import { DRAWN } from './measureScrolling.ts';

/** The page's time, in ms, at which the selector first matches. */
async function timeOf(page: Page, selector: string): Promise<number> {
  const found = await page.waitForFunction((wanted) => document.querySelector(wanted) && performance.now(), selector);
  return Number(await found.jsonValue());
}

export function startInLibrary(study: Study): void {
  study.views.set(userInfo().username, 'place', { screen: 'library', recordingId: null });
}

/** From the page's first request to its first row, in ms. */
export async function timeLibrary(page: Page, url: string): Promise<number> {
  await page.goto(url, { waitUntil: 'commit' });
  return timeOf(page, '[role=row][aria-selected]');
}

/** From a double click in the Library to the frame that shows every lane, in ms. */
export async function timeOpening(page: Page, name: RegExp): Promise<number> {
  const clickedMs = await page.evaluate(() => performance.now());
  await page.getByRole('row', { name }).dblclick();
  return (await timeOf(page, DRAWN)) - clickedMs;
}

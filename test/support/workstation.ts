import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../scripts/findBrowser.js';
import { scratchFolder } from './scratchFolder.ts';
import { jobsSettled, startServe } from './startServe.ts';

/** Waits for the screen, or the study behind it, to catch up. */
export const poll = (read) => expect.poll(read, { timeout: 30_000 });

/**
 * The built workstation in a browser, until the running test ends. `files` are imported and extracted before the page
 * opens, and other options go to Playwright's `newPage`. An uncaught error or a breach of the content security policy
 * in the page fails the test.
 */
export async function startWorkstation({
  study = join(scratchFolder(), 'study'),
  files = [],
  launcher,
  ...pageOptions
} = {}) {
  const env = { PINARD_HOME: scratchFolder(), PINARD_TOKEN: randomUUID() };
  let server = await startServe([study, ...files], env, launcher);
  const { url } = server;
  const call = (name, input) => server.call(name, input);

  const browser = await launchBrowser();
  const pageErrors = [];
  onTestFinished(async () => {
    await browser.close();
    expect(pageErrors).toEqual([]);
  });
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, ...pageOptions });
  page.on('pageerror', (error) => pageErrors.push(error.stack));
  page.on('console', (message) => /Content Security Policy/i.test(message.text()) && pageErrors.push(message.text()));
  if (files.length > 0) await jobsSettled(call);
  await page.goto(url);

  /** Starts the server again at the same address, where an open page finds it by itself. */
  async function startServer() {
    server = await startServe([study, '--port', new URL(url).port], env, launcher);
  }

  return {
    page,
    study,
    url,
    call,
    jobsSettled: () => jobsSettled(call),
    serverPid: () => server.pid,
    stopServer: (signal = 'SIGKILL') => server.stop(signal),
    startServer,
    /** Kills the server outright, starts it again and opens the page anew. */
    async restart() {
      await page.goto('about:blank');
      await server.stop('SIGKILL');
      await startServer();
      await page.goto(url);
    },
  };
}

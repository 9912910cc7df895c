import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';

/** The program and first arguments of the app, which `npm run test:electron` has found, and its environment. */
export function appIn(folder) {
  const [program, ...args] = JSON.parse(process.env.PINARD_APP);
  // Some editors' terminals set this, and it would make Electron a plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  // Chromium has no sandbox for root.
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  return { program, args, env: { ...env, PINARD_HOME: join(folder, 'home') } };
}

/** Starts the real app until the running test ends. An uncaught error or a breach of its content policy fails the test. */
export async function launchApp(folder, ownArgs) {
  const { program, args, env } = appIn(folder);
  const app = await _electron.launch({
    executablePath: program,
    args: [...args, ...ownArgs],
    env,
    cwd: folder,
    chromiumSandbox: true,
  });
  const pageErrors = [];
  onTestFinished(async () => {
    await app.close();
    expect(pageErrors).toEqual([]);
  });
  const page = await app.firstWindow();
  page.on('pageerror', (error) => pageErrors.push(error.stack));
  page.on('console', (message) => /Content Security Policy/i.test(message.text()) && pageErrors.push(message.text()));
  await page.waitForURL('pinard://app/**');

  async function call(name, input = {}) {
    const result = await page.evaluate(([name, input]) => window.pinard.call(name, input), [name, input]);
    if (!result.ok) throw new Error(result.message);
    return result.value;
  }

  return { app, page, call };
}

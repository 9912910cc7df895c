import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The same engine without a browser's own windows, which cost a test more processor time than many a screen does. */
const HEADLESS_SHELL = '/usr/bin/chromium-headless-shell';
const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  join(process.env.ProgramFiles ?? '', 'Google/Chrome/Application/chrome.exe'),
  join(process.env['ProgramFiles(x86)'] ?? '', 'Microsoft/Edge/Application/msedge.exe'),
];

/**
 * A Chromium for tests and benchmarks: PINARD_BROWSER, else Debian's headless shell, else Playwright's own,
 * else an installed one.
 * @returns {string | undefined}
 */
export function findBrowser() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => COMMANDS.map((name) => join(folder, name)));
  return (
    process.env.PINARD_BROWSER ??
    [HEADLESS_SHELL, chromium.executablePath(), ...onPath, ...USUAL_PLACES].find(existsSync)
  );
}

/** Starts that browser without a window and without its own background traffic. */
export function launchBrowser() {
  return chromium.launch({
    executablePath: findBrowser(),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
  });
}

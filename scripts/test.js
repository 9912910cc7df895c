/** `npm test [-- VITEST ARGUMENTS]` */
import { spawnSync } from 'node:child_process';
import { bundledRuntime } from '../bin/runtime.js';
import { installAndBuild } from './installAndBuild.js';
import { ROOT, step, tool, toolEnvironment } from './project.js';

installAndBuild();
const { findBrowser } = await import('./findBrowser.js');
if (!findBrowser()) {
  console.error('Installing Chromium for the browser tests…');
  // A container often lacks the libraries that Playwright's own build needs; Debian's package brings them along.
  await import('./installHeadlessShell.js');
  if (!findBrowser()) {
    const install = tool('playwright-core', ['install', 'chromium', '--no-shell']);
    step('Installing Chromium (PINARD_BROWSER can name one that you have)', bundledRuntime(), install);
  }
}

const vitest = tool('vitest', ['run', ...process.argv.slice(2)]);
process.exit(spawnSync(bundledRuntime(), vitest, { cwd: ROOT, stdio: 'inherit', env: toolEnvironment() }).status ?? 1);

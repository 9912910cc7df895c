import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundledRuntime } from '../bin/runtime.js';
import { fetchCudaProvider, wantsCudaProvider } from './installExtras.js';
import { npm, ROOT, step, tool, toolEnvironment } from './project.js';

/**
 * Installs the packages and builds the app. Each step is skipped while its inputs are as they were, and both are
 * skipped in an installed package, which comes built.
 */
export function installAndBuild({ offerCuda = true, npmHasInstalled = false } = {}) {
  if (existsSync(join(ROOT, 'src'))) {
    unlessCurrent('node_modules/.pinard-installed', ['package-lock.json'], () => npmHasInstalled || install());
    const inputs = ['package.json', 'package-lock.json', 'electron.vite.config.ts', 'src', 'resources'];
    unlessCurrent('out/.pinard-built', inputs, build);
  }
  if (offerCuda && wantsCudaProvider()) fetchCudaProvider({ asked: false });
}

function install() {
  console.error('Installing packages…');
  // Only `node` needs its install script. better-sqlite3 ships its binaries, yet npm would call a compiler for it.
  npm('Installing packages', ['ci', '--include=dev', '--ignore-scripts']);
  npm('Installing packages', ['rebuild', 'node']);
}

function build() {
  console.error('Building…');
  step('Building', bundledRuntime(), tool('electron-vite', ['build', '--logLevel', 'warn']), {
    env: toolEnvironment(),
  });
}

/**
 * @param {string} stampFile
 * @param {string[]} inputs Files and folders.
 * @param {() => void} work
 */
function unlessCurrent(stampFile, inputs, work) {
  const hash = createHash('sha256').update(`${process.platform} ${process.arch}`);
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(join(ROOT, file)));
  const stamp = hash.digest('hex');
  const stampPath = join(ROOT, stampFile);
  if (existsSync(stampPath) && readFileSync(stampPath, 'utf8') === stamp) return;
  work();
  writeFileSync(stampPath, stamp);
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  return readdirSync(join(ROOT, path))
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

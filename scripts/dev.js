/** `npm run dev`: the app on the demo study, rebuilt as its source changes. */
import { spawn } from 'node:child_process';
import { watch } from 'node:fs';
import { join } from 'node:path';
import { bundledRuntime } from '../bin/runtime.js';
import { demoStudy } from './demoStudy.js';
import { findElectron } from './findElectron.js';
import { installAndBuild } from './installAndBuild.js';
import { ROOT, tool, toolEnvironment } from './project.js';

/** Editors write a file in several steps; a build waits until they are done. */
const SETTLE_MS = 200;

installAndBuild();
const study = demoStudy();
const electron = findElectron();
if ('program' in electron) {
  run(tool('electron-vite', ['dev', '--watch', '--', '--study', study])).on('exit', (status) =>
    process.exit(status ?? 1),
  );
} else {
  console.error(`Electron cannot start: ${electron.problem}.\nServing to a browser instead, anew after each change:`);
  serveAndRebuild();
}

/** @param {string[]} args */
function run(args) {
  const child = spawn(bundledRuntime(), args, { cwd: ROOT, stdio: 'inherit', env: toolEnvironment() });
  const stop = () => child.kill();
  process.once('exit', stop);
  return child.once('exit', () => process.off('exit', stop));
}

function serveAndRebuild() {
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM'])) process.on(signal, () => process.exit());
  const serve = () => run([join(ROOT, 'bin', 'pinard.js'), 'serve', study]);
  let server = serve();
  let building = Promise.resolve();
  /** @type {NodeJS.Timeout | undefined} */
  let timer;
  const rebuild = async () => {
    const status = await new Promise((done) => run([join(ROOT, 'scripts', 'setup.js')]).on('exit', done));
    if (status !== 0) return;
    server.kill();
    server = serve();
  };
  watch(join(ROOT, 'src'), { recursive: true }, () => {
    clearTimeout(timer);
    timer = setTimeout(() => (building = building.then(rebuild)), SETTLE_MS);
  });
}

/** `npm run test:electron [-- PROGRAM]`: drives the real desktop app; with PROGRAM, a packaged one. */
import { resolve } from 'node:path';
import { bundledRuntime } from '../bin/runtime.js';
import { findElectron } from './findElectron.js';
import { installAndBuild } from './installAndBuild.js';
import { ROOT, step, tool, toolEnvironment } from './project.js';

installAndBuild({ offerCuda: false });
const env = { ...toolEnvironment(), PINARD_APP: JSON.stringify(commandOfApp(process.argv.at(2))) };
step('The test of the desktop app', bundledRuntime(), tool('vitest', ['run', '--mode', 'electron']), { env });

/** @param {string | undefined} packaged */
function commandOfApp(packaged) {
  if (packaged) return [resolve(process.env.INIT_CWD ?? '', packaged)];
  const electron = findElectron();
  if ('program' in electron) return [electron.program, ROOT];
  console.error(`Electron cannot start: ${electron.problem}.`);
  return process.exit(1);
}

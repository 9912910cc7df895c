/** `npm start [-- [--browser] [--study FOLDER] [FILE…]]` */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { bundledRuntime } from '../bin/runtime.js';
import { demoStudy } from './demoStudy.js';
import { findElectron } from './findElectron.js';
import { installAndBuild } from './installAndBuild.js';
import { ROOT } from './project.js';

const USAGE = `npm start                            opens the demo study
npm start -- FILE…                   imports recordings into your own study and finds their beats
npm start -- --study FOLDER [FILE…]  the same, in a study of your choice
npm start -- --browser …             serves the workstation to a browser instead of opening a window`;
/** What the desktop app prints once its window has loaded. */
const READY = 'Pinard is ready';
const PARENT = process.ppid;

const { browser, study: chosenStudy, files } = readArguments();
installAndBuild();
const study = chosenStudy ?? (files.length > 0 ? ownStudy() : demoStudy());
const problem = browser ? undefined : await runDesktop();
if (problem) console.error(`Electron cannot start: ${problem}.\nThe same workstation is served to a browser instead:`);
if (problem || browser) {
  const serve = [join(ROOT, 'bin', 'pinard.js'), 'serve', study, ...files, '--open'];
  process.exitCode = await exitStatus(spawn(bundledRuntime(), serve, { stdio: 'inherit' }));
}

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { browser: { type: 'boolean' }, study: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
    });
    if (values.help) {
      console.log(USAGE);
      process.exit(0);
    }
    // npm runs this in the project's folder; the user's paths count from where they typed the command.
    const absolute = (/** @type {string} */ path) => resolve(process.env.INIT_CWD ?? '', path);
    const paths = positionals.map(absolute);
    const named = paths.find((path) => existsSync(join(path, 'study.sqlite')));
    return {
      browser: values.browser,
      study: values.study ? absolute(values.study) : named,
      files: paths.filter((path) => path !== named),
    };
  } catch (error) {
    console.error(`${error instanceof Error ? error.message : error}\n\n${USAGE}`);
    return process.exit(2);
  }
}

/** Real recordings stay out of the project's folder, where a clean-up would delete their edits. */
function ownStudy() {
  const folder = join(homedir(), 'Documents', 'Pinard study');
  console.error(`Your recordings and edits are kept in ${folder}. Choose another study with --study FOLDER.`);
  return folder;
}

/**
 * Runs the desktop app until it quits.
 * @returns {Promise<string | undefined>} Why it could not start, if so.
 */
async function runDesktop() {
  const electron = findElectron();
  if ('problem' in electron) return electron.problem;
  // Some editors' terminals set this, and it would make Electron a plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const app = spawn(electron.program, [ROOT, '--study', study, ...files], { env, stdio: ['ignore', 'pipe', 'pipe'] });
  let printed = '';
  let complaints = '';
  app.stdout.on('data', (text) => {
    if (!printed.includes(READY)) printed += text;
    process.stdout.write(text);
  });
  app.stderr.on('data', (text) => (printed.includes(READY) ? process.stderr.write(text) : (complaints += text)));
  const status = await exitStatus(app).catch((error) => {
    complaints = error.message;
    return 1;
  });
  if (!printed.includes(READY) && status !== 0 && !app.killed)
    return complaints.trim() || `it ended with status ${status}`;
  process.exitCode = status;
  return undefined;
}

/**
 * Waits for a child, and passes on the signals that would end this process.
 * @param {import('node:child_process').ChildProcess} child
 * @returns {Promise<number>}
 */
async function exitStatus(child) {
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => child.kill(signal));
  // npm passes a signal to its shell alone, which may die without passing it on.
  const watch = setInterval(() => process.ppid !== PARENT && child.kill(), 1000);
  const [status] = await once(child, 'close').finally(() => clearInterval(watch));
  return status ?? 1;
}

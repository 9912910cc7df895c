/** Runs the project's own tools. Like every script here, this must work before anything is installed. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundledRuntime } from '../bin/runtime.js';

export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)));

/**
 * Runs a command in the project's folder with its output on standard error, and ends this script if it fails.
 * @param {string} what The step, as in "Installing packages failed".
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function step(what, command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2], ...options });
  if (status === 0) return;
  console.error(`${what} failed${error ? `: ${error.message}` : '. The cause is printed above'}.`);
  process.exit(1);
}

/**
 * Runs npm as a step.
 * @param {string} what
 * @param {string[]} args Constants, since on Windows npm is a batch file, which only a shell can start.
 * @param {string} [cwd]
 */
export function npm(what, args, cwd = ROOT) {
  // The npm that runs this script hands its own flags down, such as those of `npm pack --dry-run`.
  const plainly = ['--no-global', '--no-dry-run', '--no-audit', '--no-fund', '--loglevel=error'];
  step(what, 'npm', [...args, ...plainly], { cwd, shell: process.platform === 'win32' });
}

/**
 * The arguments that make Node run a command of an installed package.
 * @param {string} name The package.
 * @param {string[]} args
 * @param {string} [command]
 */
export function tool(name, args, command = name) {
  const folder = join(ROOT, 'node_modules', name);
  return [join(folder, JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).bin[command]), ...args];
}

/** This process's environment, in which `node` is the one that Pinard brings along. */
export function toolEnvironment() {
  const pathKey = Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
  return { ...process.env, [pathKey]: dirname(bundledRuntime()) + delimiter + process.env[pathKey] };
}

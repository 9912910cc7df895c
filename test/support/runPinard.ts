import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const PINARD = fileURLToPath(new URL('../../bin/pinard.js', import.meta.url));

/** Runs the built command line as a user would, and resolves with `{status, stdout, stderr}`. */
export function runPinard(args, options = {}) {
  return new Promise((resolve) => {
    execFile(process.execPath, [PINARD, ...args], { maxBuffer: 1 << 28, ...options }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

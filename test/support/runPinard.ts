import { execFile, spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const PINARD = fileURLToPath(new URL('../../bin/pinard.js', import.meta.url));

/** Runs the built command line as a user would, and resolves with `{status, stdout, stderr}`. */
export function runPinard(args, options = {}) {
  return new Promise((resolve) => {
    execFile(process.execPath, [PINARD, ...args], { maxBuffer: 1 << 28, ...options }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/** Windows can send a child no signal that it could handle, so there the child raises it when its input ends. */
const RAISE_ON_END = "data:text/javascript,process.stdin.on('end',()=>process.emit('SIGINT')).resume().unref()";

/** Starts the command line until the running test ends. `pressCtrlC` acts once, however often it is called. */
export function startPinard(args) {
  const hasSignals = process.platform !== 'win32';
  const child = spawn(process.execPath, [...(hasSignals ? [] : ['--import', RAISE_ON_END]), PINARD, ...args]);
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, pressCtrlC: () => void (hasSignals ? child.killed || child.kill('SIGINT') : child.stdin.end()) };
}

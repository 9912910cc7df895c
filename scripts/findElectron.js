import { spawnSync } from 'node:child_process';
import { bundledRuntime } from '../bin/runtime.js';
import { ROOT } from './project.js';

/**
 * Electron's program, which is downloaded on first use, or why it cannot run here.
 * @returns {{program: string} | {problem: string}}
 */
export function findElectron() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return { problem: 'this machine has no screen (neither DISPLAY nor WAYLAND_DISPLAY is set)' };
  }
  console.error('Starting Electron (the first start downloads it)…');
  const { status, stdout, stderr } = spawnSync(bundledRuntime(), ['-p', 'require("electron")'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  if (status === 0) return { program: stdout.trim().split(/\r?\n/).at(-1) ?? '' };
  const cause = /^\w*Error: (.*)/m.exec(stderr)?.[1] ?? 'no cause was given';
  return { problem: `its program could not be downloaded (${cause})` };
}

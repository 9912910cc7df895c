import { spawnSync } from 'node:child_process';
import { packagePath } from '../../src/main/entryPoints.ts';

export interface Usage {
  readonly wallS: number;
  /** Over all threads. */
  readonly processorS: number;
  readonly peakMb: number;
}

/** Threads load it too, and must keep quiet. */
const PROBE = `
  import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

/** Runs a `pinard` command that starts no other process, and says what it took. */
export function measureCommand(args: readonly string[]): Usage {
  const probe = `data:text/javascript,${encodeURIComponent(PROBE)}`;
  const startMs = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--import', probe, packagePath('bin/pinard.js'), ...args], {
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  const wallS = (performance.now() - startMs) / 1000;
  if (status !== 0) throw new Error(`pinard ${args.join(' ')} failed: ${output[2]}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(String(output[3])) as NodeJS.ResourceUsage;
  return { wallS, processorS: (userCPUTime + systemCPUTime) / 1e6, peakMb: (maxRSS * 1024) / 1e6 };
}

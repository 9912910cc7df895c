import { execFileSync } from 'node:child_process';

export const PYTHON = process.env.PINARD_PYTHON ?? 'python3';

/** The shortest of a few runs, in seconds: what else the machine does can only add time. */
export async function bestTimeS(work: () => unknown, runs = 3): Promise<number> {
  let bestS = Infinity;
  for (let run = 0; run < runs; run++) {
    const startMs = performance.now();
    await work();
    bestS = Math.min(bestS, (performance.now() - startMs) / 1000);
  }
  return bestS;
}

/** Runs a command to its end and returns what it printed. */
export function run(command: string, args: readonly string[]): string {
  return execFileSync(command, args, { encoding: 'utf8', maxBuffer: 1 << 28, stdio: ['ignore', 'pipe', 'pipe'] });
}

/**
 * Each network through the whole command, start-up and files included, on simulated recordings of four channels at
 * 1 kHz: its speed, and its peak memory at two lengths. `node bench/inference.ts [ID…] [--processor-time]` runs the named
 * networks alone; on a busy machine, the flag counts the processor time of a run on one thread instead of the clock.
 */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { simulate } from '../src/core/simulation/simulate.ts';
import { packagePath } from '../src/main/entryPoints.ts';
import { writeRecording } from '../src/main/files/writeRecording.ts';
import type { Network } from '../src/neural/network.ts';
import { paperNetworks } from './support/paperNetworks.ts';
import { type Finding, report } from './support/report.ts';
import { bestTimeS, run } from './support/timing.ts';

/** The threads' heaps are still filling after a few minutes of signal, so a shorter one would show growth that ends. */
const [SHORT_MINUTES, LONG_MINUTES] = [20, 80];
const LEAST_REAL_TIME_FACTOR = 100;
/** Four times the length may take this much more memory: heaps settle slowly, but nothing may grow with the length. */
const MOST_GROWTH = 1.25;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'processor-time': { type: 'boolean' } },
});
const byProcessor = values['processor-time'] ?? false;
const networks = paperNetworks(positionals);

const folder = mkdtempSync(join(tmpdir(), 'pinard-bench-'));
try {
  for (const minutes of [SHORT_MINUTES, LONG_MINUTES]) {
    const { recording } = simulate({ seed: 1, seconds: 60 * minutes, rate: 1000, channels: 4 });
    await writeRecording(recording, recordingPath(minutes));
  }
  const findings: Finding[] = [];
  for (const network of networks) findings.push(...(await measure(network)));
  report(`Inference, ${byProcessor ? 'in processor time on one thread' : 'on two threads'}`, findings);
} finally {
  rmSync(folder, { recursive: true });
}

function recordingPath(minutes: number): string {
  return join(folder, `minutes${minutes}.hea`);
}

async function measure(network: Network): Promise<Finding[]> {
  const short = await runCommand(network, SHORT_MINUTES);
  const long = await runCommand(network, LONG_MINUTES);
  const factor = (60 * SHORT_MINUTES) / short.timeS;
  const growth = long.peakMb / short.peakMb;
  return [
    {
      measure: `${network.id}, ${SHORT_MINUTES} minutes`,
      figure: `${factor.toFixed(0)} × real time (${short.timeS.toFixed(1)} s)`,
      target: `≥ ${LEAST_REAL_TIME_FACTOR} ×`,
      met: factor >= LEAST_REAL_TIME_FACTOR,
    },
    {
      measure: `${network.id}, peak memory at ${SHORT_MINUTES} and ${LONG_MINUTES} minutes`,
      figure: `${short.peakMb.toFixed(0)} and ${long.peakMb.toFixed(0)} MB`,
      target: `grows < ${MOST_GROWTH} ×`,
      met: growth < MOST_GROWTH,
    },
  ];
}

async function runCommand({ id, kind }: Network, minutes: number): Promise<{ timeS: number; peakMb: number }> {
  const [usageFile, probe] = ['usage.json', 'probe.mjs'].map((name) => join(folder, name));
  writeFileSync(
    probe,
    `import { writeFileSync } from 'node:fs';
     process.on('exit', () => writeFileSync(${JSON.stringify(usageFile)}, JSON.stringify(process.resourceUsage())));`,
  );
  const path = recordingPath(minutes);
  const command =
    kind === 'extractor'
      ? ['extract', path, '--waveform', '--out', join(folder, 'out')]
      : ['denoise', path, join(folder, 'denoised.hea')];
  const options = ['--method', id, '--device', 'cpu', '--threads', byProcessor ? '1' : '2'];
  const start = ['--import', pathToFileURL(probe).href, packagePath('bin/pinard.js')];
  const clockS = await bestTimeS(() => run(process.execPath, [...start, ...command, ...options]), 1);
  const usage = JSON.parse(readFileSync(usageFile, 'utf8')) as NodeJS.ResourceUsage;
  return {
    timeS: byProcessor ? (usage.userCPUTime + usage.systemCPUTime) / 1e6 : clockS,
    peakMb: (usage.maxRSS * 1024) / 1e6,
  };
}

/** How fast recordings are read, against the Python readers, and what it costs to refuse one past the limits. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { blocksOf } from '../src/core/recording/blocksOf.ts';
import { joinSignals } from '../src/core/recording/joinSignals.ts';
import { readAll, type Recording, signalOf } from '../src/core/recording/recording.ts';
import { simulate } from '../src/core/simulation/simulate.ts';
import { openRecording } from '../src/main/files/openRecording.ts';
import { writeRecording } from '../src/main/files/writeRecording.ts';
import { type Finding, report } from './support/report.ts';
import { PYTHON, run } from './support/timing.ts';

const PEERS = { '.hea': 'wfdb', '.edf': 'pyedflib', '.csv': 'pandas.read_csv' };
const MINUTES = 20;
const RUNS = 3;
const PINARD = join(import.meta.dirname, '../bin/pinard.js');

const minute = simulate({ seed: 1, seconds: 60, rate: 1000, channels: 4 }).recording;

/** The simulated minute over and over, in steps of 0.1 µV like the public recordings. */
function repeated(minutes: number): Recording {
  const length = minutes * minute.length;
  const channels = minute.channels.map((channel) => {
    const once = signalOf(
      readAll(channel).map((value) => Math.round(10 * value) / 10),
      minute.rate,
    );
    const pieces = Array.from({ length: minutes }, (_, i) => ({ ...once, start: i * minute.length }));
    return { label: channel.label, unit: 'uV', role: channel.role, ...joinSignals(pieces, minute.rate, length) };
  });
  return { ...minute, length, channels };
}

/** Opens the file and gets every sample in physical units, block by block as Pinard does. */
async function readEverySample(path: string): Promise<void> {
  const recording = await openRecording(path);
  for (const [start, end] of blocksOf(recording.length))
    recording.channels.forEach((channel) => channel.read(start, end));
  recording.close();
}

/**
 * The processor time of one reading, in the best of some runs. A short file is read `repeats` times in a run, so that
 * it pays its share of garbage collection as a long one does.
 */
async function readingTimeS(path: string, repeats: number): Promise<number> {
  let bestS = Infinity;
  for (let i = 0; i < RUNS; i++) {
    const before = process.cpuUsage();
    for (let repeat = 0; repeat < repeats; repeat++) await readEverySample(path);
    const { user, system } = process.cpuUsage(before);
    bestS = Math.min(bestS, (user + system) / 1e6 / repeats);
  }
  return bestS;
}

async function measureFormat(folder: string, extension: string, peer: string): Promise<Finding[]> {
  const [short, long] = ['short', 'long'].map((name) => join(folder, name + extension));
  await writeRecording(repeated(MINUTES), short);
  const shortS = await readingTimeS(short, 10);
  const peerS = Number(run(PYTHON, [join(import.meta.dirname, 'peers/reading.py'), short, String(RUNS)]));
  await writeRecording(repeated(10 * MINUTES), long);
  const growth = (await readingTimeS(long, 1)) / shortS;
  const figure = `${(peerS / shortS).toFixed(1)} × (${(1000 * shortS).toFixed(0)} ms against ${(1000 * peerS).toFixed(0)} ms)`;
  return [
    { measure: `${extension}, ${MINUTES} min: speed against ${peer}`, figure, target: '≥ 1 ×', met: shortS <= peerS },
    {
      measure: `${extension}: time for ten times the length`,
      figure: `${growth.toFixed(1)} ×`,
      target: '≤ 12 ×',
      met: growth <= 12,
    },
  ];
}

/** A MATLAB file with one compressed array of zeros, 300 channels of 200,000 samples. */
function oversizedMatlab(): Buffer {
  const words = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
  const dataBytes = 8 * 300 * 200_000;
  const [flags, shape, name] = [words(6, 8, 6, 0), words(5, 8, 300, 200_000), words(0x10001, 's'.charCodeAt(0))];
  const array = Buffer.alloc(56 + dataBytes);
  Buffer.concat([words(14, 48 + dataBytes), flags, shape, name, words(9, dataBytes)]).copy(array);
  const deflated = deflateSync(array, { level: 1 });
  return Buffer.concat([
    Buffer.from(`${'MATLAB 5.0 MAT-file'.padEnd(124)}\0\x01IM`),
    words(15, deflated.length),
    deflated,
  ]);
}

function measureRefusal(path: string, content: string | Buffer, what: string): Finding {
  writeFileSync(path, content);
  const reportPeak = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
  const startMs = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, ['--import', reportPeak, PINARD, 'info', path], {
    encoding: 'utf8',
  });
  const [seconds, megabytes] = [(performance.now() - startMs) / 1000, Number(stdout) / 1024];
  return {
    measure: `Refusing ${what}, whole command`,
    figure: `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`,
    target: '< 1 s, < 300 MB',
    met: stderr.includes('the limit is') && seconds < 1 && megabytes < 300,
  };
}

const folder = mkdtempSync(join(tmpdir(), 'pinard-reading-'));
try {
  const findings = [
    measureRefusal(join(folder, 'a.hea'), 'a 4 1000 9000000000\n' + 'a.dat 16\n'.repeat(4), 'a header of 2,500 hours'),
  ];
  findings.push(measureRefusal(join(folder, 'a.mat'), oversizedMatlab(), 'a MATLAB array that inflates to 480 MB'));
  for (const [extension, peer] of Object.entries(PEERS))
    findings.push(...(await measureFormat(folder, extension, peer)));
  report('Reading 4 channels at 1 kHz (speeds in processor time)', findings);
} finally {
  rmSync(folder, { recursive: true, force: true });
}

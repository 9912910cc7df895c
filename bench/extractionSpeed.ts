/** The whole `pinard extract` command on 20 minutes of 4 channels at 1 kHz, beside the NumPy sketch of the method. */
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Channel, readAll, type Recording, signalOf } from '../src/core/recording/recording.ts';
import { packagePath } from '../src/main/entryPoints.ts';
import { writeRecording } from '../src/main/files/writeRecording.ts';
import { DEVELOPMENT_SET, loadLabelled } from './support/publicData.ts';
import { type Finding, report } from './support/report.ts';
import { bestTimeS, PYTHON, run } from './support/timing.ts';

const BASELINE = packagePath('../shared/baseline/tracker.py');
const MINUTES = 20;

const folder = mkdtempSync(join(tmpdir(), 'pinard-bench-'));
try {
  const recording = await twentyMinutes();
  await writeRecording(recording, join(folder, 'long.hea'));
  const peakFile = join(folder, 'peak');
  const probe = join(folder, 'probe.mjs');
  writeFileSync(
    probe,
    `import { writeFileSync } from 'node:fs';
     process.on('exit', () => writeFileSync(${JSON.stringify(peakFile)}, String(process.resourceUsage().maxRSS)));`,
  );
  const command = [
    '--import',
    pathToFileURL(probe).href,
    packagePath('bin/pinard.js'),
    'extract',
    join(folder, 'long.hea'),
  ];
  const oursS = await bestTimeS(() => run(process.execPath, [...command, '--out', mkdtempSync(join(folder, 'out'))]));
  const peakMb = (Number(readFileSync(peakFile, 'utf8')) * 1024) / 1e6;
  report('Speed of `pinard extract`', [
    { measure: 'Whole command', figure: `${oursS.toFixed(2)} s` },
    { measure: 'Peak memory', figure: `${peakMb.toFixed(0)} MB`, target: '< 500 MB', met: peakMb < 500 },
    await besideBaseline(recording, oursS),
  ]);
} finally {
  rmSync(folder, { recursive: true });
}

/** Twenty development records end to end. The subject changes each minute, which makes the search work hardest. */
async function twentyMinutes(): Promise<Recording> {
  const parts = (await Promise.all(DEVELOPMENT_SET.slice(0, MINUTES).map(loadLabelled))).map(
    ({ recording }) => recording,
  );
  const [first] = parts;
  const channels = first.channels.map((channel, c): Channel => {
    const samples = new Float64Array(MINUTES * first.length);
    parts.forEach((part, minute) => samples.set(readAll(part.channels[c]), minute * first.length));
    return { ...channel, ...signalOf(samples, channel.rate) };
  });
  return { ...first, name: 'long', length: channels[0].length, channels };
}

async function besideBaseline({ channels, length, rate }: Recording, oursS: number): Promise<Finding> {
  const measure = 'Against the NumPy sketch';
  if (!existsSync(BASELINE)) return { measure, figure: `not run: ${BASELINE} is not there` };
  const columns = channels.map(readAll);
  const table = join(folder, 'long.csv');
  writeFileSync(
    table,
    Array.from({ length }, (_, i) => columns.map((column) => column[i].toFixed(1)).join(',')).join('\n'),
  );
  const theirsS = await bestTimeS(() => run(PYTHON, [BASELINE, table, String(rate)]), 1);
  const ratio = theirsS / oursS;
  return {
    measure,
    figure: `${ratio.toFixed(1)} × as fast (${theirsS.toFixed(1)} s)`,
    target: '≥ 10 ×',
    met: ratio >= 10,
  };
}

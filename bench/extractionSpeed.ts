/** The whole `pinard extract` command on 20 minutes of 4 channels at 1 kHz, beside the NumPy sketch of the method. */
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readAll, type Recording } from '../src/core/recording/recording.ts';
import { packagePath } from '../src/main/entryPoints.ts';
import { writeRecording } from '../src/main/files/writeRecording.ts';
import { measureCommand } from './support/measureCommand.ts';
import { type Finding, report } from './support/report.ts';
import { bestTimeS, PYTHON, run } from './support/timing.ts';
import { twentyMinutes } from './support/twentyMinutes.ts';

const BASELINE = packagePath('../shared/baseline/tracker.py');
const RUNS = 5;
const TARGET = 30;

const folder = mkdtempSync(join(tmpdir(), 'pinard-bench-'));
try {
  const recording = await twentyMinutes();
  await writeRecording(recording, join(folder, 'long.hea'));
  const runs = Array.from({ length: RUNS }, (_, n) =>
    measureCommand(['extract', join(folder, 'long.hea'), '--out', join(folder, `out${n}`)]),
  );
  const oursS = Math.min(...runs.map(({ wallS }) => wallS));
  const processorS = Math.min(...runs.map((usage) => usage.processorS));
  const peakMb = Math.max(...runs.map((usage) => usage.peakMb));
  report('Speed of `pinard extract`', [
    { measure: 'Whole command', figure: `${oursS.toFixed(2)} s` },
    { measure: 'Processor time', figure: `${processorS.toFixed(2)} s` },
    { measure: 'Peak memory', figure: `${peakMb.toFixed(0)} MB`, target: '< 500 MB', met: peakMb < 500 },
    await besideBaseline(recording, oursS),
  ]);
} finally {
  rmSync(folder, { recursive: true });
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
    target: `≥ ${TARGET} ×`,
    met: ratio >= TARGET,
  };
}

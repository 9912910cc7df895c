/** `pinard extract` on an archive of 100 one-minute records: two jobs against one, and a rerun that skips them all. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { simulate } from '../src/core/simulation/simulate.ts';
import { packagePath } from '../src/main/entryPoints.ts';
import { writeRecording } from '../src/main/files/writeRecording.ts';
import { report } from './support/report.ts';
import { bestTimeS, run } from './support/timing.ts';

const RECORDS = 100;
const ROUNDS = 2;
const TARGET = 1.7;

const folder = mkdtempSync(join(tmpdir(), 'pinard-bench-'));
try {
  const archive = join(folder, 'archive');
  for (let seed = 1; seed <= RECORDS; seed++) {
    const { recording } = simulate({ seed, seconds: 60, rate: 1000, preset: 'varied' });
    await writeRecording(recording, join(archive, `ward${seed % 5}`, `r${seed}.hea`));
  }
  const timeS = (jobs: number, out: string): Promise<number> => {
    const options = ['--out', join(folder, out), '--jobs', String(jobs), '--threads', '1'];
    return bestTimeS(() => run(process.execPath, [packagePath('bin/pinard.js'), 'extract', archive, ...options]), 1);
  };
  let [oneS, twoS] = [Infinity, Infinity];
  // In turns, so that a slow spell of the machine falls on both.
  for (let round = 0; round < ROUNDS; round++) {
    oneS = Math.min(oneS, await timeS(1, `one${round}`));
    twoS = Math.min(twoS, await timeS(2, `two${round}`));
  }
  const rerunS = await timeS(2, 'two0');
  const gain = oneS / twoS;
  report(`${RECORDS} one-minute records of 4 channels at 1 kHz, a thread a job`, [
    { measure: '`--jobs 1`', figure: `${oneS.toFixed(1)} s` },
    { measure: '`--jobs 2`', figure: `${twoS.toFixed(1)} s` },
    { measure: 'Two jobs against one', figure: `${gain.toFixed(2)} ×`, target: `≥ ${TARGET} ×`, met: gain >= TARGET },
    { measure: 'A rerun, which skips all', figure: `${rerunS.toFixed(1)} s, ${Math.round((100 * rerunS) / twoS)} %` },
  ]);
} finally {
  rmSync(folder, { recursive: true });
}

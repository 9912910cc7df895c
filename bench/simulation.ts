/** The simulator's speed and memory, and its preset `varied` beside real records. */
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { printTable } from '../src/cli/output.ts';
import { extractionInput } from '../src/core/extraction/extractionInput.ts';
import { resolveSettings } from '../src/core/extraction/resolveSettings.ts';
import { tracker } from '../src/core/extraction/tracker/tracker.ts';
import { blocksOf } from '../src/core/recording/blocksOf.ts';
import { readAll } from '../src/core/recording/recording.ts';
import { quantile } from '../src/core/scoring/statistics.ts';
import { simulate } from '../src/core/simulation/simulate.ts';
import { openRecording } from '../src/main/files/openRecording.ts';
import { readBeatFile } from '../src/main/files/readBeatFile.ts';
import { describeRecording } from './simulation/describeRecording.ts';

type Figures = Record<string, number>;

const TARGET_TIMES_REAL_TIME = 200;
const SET_A = fileURLToPath(new URL('../../shared/data/cinc2013/', import.meta.url));
/** The development set, then one minute of each ADFECGDB subject, which set A holds copies of. */
const REAL_RECORDS = `a01 a06 a07 a10 a21 a26 a27 a29 a30 a31 a32 a37 a39 a43 a45 a46 a48 a49 a50 a51 a55 a57 a59 a60
  a63 a64 a68 a70 a73 a75 a04 a20 a23 a15 a03`.split(/\s+/);

function speedRow(preset: string, minutes: number): (string | number)[] {
  const before = process.cpuUsage();
  const { recording } = simulate({ seed: 1, preset, seconds: 60 * minutes, rate: 500, channels: 4 });
  for (const [start, end] of blocksOf(recording.length)) {
    for (const channel of recording.channels) channel.read(start, end);
  }
  const { user, system } = process.cpuUsage(before);
  const timesRealTime = Math.round((60 * minutes) / ((user + system) / 1e6));
  const peakMb = Math.round(process.resourceUsage().maxRSS / 1024);
  return [`${preset}, ${minutes} min`, timesRealTime, `at least ${TARGET_TIMES_REAL_TIME}`, peakMb];
}

/** Set A has no maternal reference, so the tracker finds the mother's beats. */
async function describeReal(name: string): Promise<Figures[]> {
  const recording = await openRecording(`${SET_A}${name}.hea`);
  const { beats } = await readBeatFile(`${SET_A}${name}.fqrs`, { rate: recording.rate });
  const input = extractionInput(recording);
  const { maternal } = await tracker.extract(input, resolveSettings(tracker), {});
  const channelsUv = input.abdominal.map(readAll);
  recording.close();
  if (maternal.samples.length > 0) return [describeRecording(channelsUv, beats, maternal)];
  console.log(`${name} is left out: the tracker found no maternal beats in it.`);
  return [];
}

function describeSimulated(seed: number): Figures {
  const { recording, fetal, maternal } = simulate({ seed, preset: 'varied' });
  return describeRecording(recording.channels.map(readAll), fetal, maternal);
}

function comparisonRow(name: string, real: readonly Figures[], simulated: readonly Figures[]): string[] {
  const [truth, ours] = [real, simulated].map((all) =>
    [0.1, 0.5, 0.9].map((share) =>
      quantile(
        all.map((figures) => figures[name]),
        share,
      ),
    ),
  );
  const show = (values: number[]): string => values.map((value) => Number(value.toPrecision(3))).join(' / ');
  return [name, show(truth), show(ours), ours[1] >= truth[0] && ours[1] <= truth[2] ? 'yes' : 'NO'];
}

printTable(
  ['4 channels at 500 Hz', 'Times real time (CPU)', 'Target', 'Peak MB so far'],
  [speedRow('normal', 20), speedRow('demo', 20), speedRow('dry-electrode', 20), speedRow('normal', 240)],
);

if (existsSync(SET_A)) {
  const real: Figures[] = [];
  for (const name of REAL_RECORDS) real.push(...(await describeReal(name)));
  // Seeds that played no part in setting the preset's ranges.
  const simulated = REAL_RECORDS.map((_, i) => describeSimulated(1000 + i));
  console.log();
  printTable(
    ['10th / 50th / 90th percentile', 'Real', 'Simulated', 'Target: median in real range'],
    Object.keys(real[0]).map((name) => comparisonRow(name, real, simulated)),
  );
} else console.log('\nThe comparison with real records needs ../shared/data/cinc2013.');

/** The simulator's speed and memory, and its preset `varied` beside real records. */
import { blocksOf } from '../src/core/recording/blocksOf.ts';
import { readAll } from '../src/core/recording/recording.ts';
import { quantile } from '../src/core/signal/statistics.ts';
import { simulate } from '../src/core/simulation/simulate.ts';
import { describeRecording } from './simulation/describeRecording.ts';
import { extract } from './support/extract.ts';
import { DEVELOPMENT_SET, hasData, loadLabelled } from './support/publicData.ts';
import { type Finding, printTable, report } from './support/report.ts';
import { bestTimeS } from './support/timing.ts';

type Figures = Record<string, number>;

const TARGET_TIMES_REAL_TIME = 200;
/** Set A's copies of one minute of each adfecgdb subject. */
const LABOUR_RECORDS = ['a04', 'a20', 'a23', 'a15', 'a03'];
const SIMULATED_SUBJECTS = 100;

async function speed(preset: string, minutes: number, runs: number): Promise<Finding> {
  const timeS = await bestTimeS(() => {
    const { recording } = simulate({ seed: 1, preset, seconds: 60 * minutes, rate: 500, channels: 4 });
    for (const [start, end] of blocksOf(recording.length)) {
      for (const channel of recording.channels) channel.read(start, end);
    }
  }, runs);
  const timesRealTime = (60 * minutes) / timeS;
  return {
    measure: `${preset}, ${minutes} min`,
    figure: `${timesRealTime.toFixed(0)} × real time; peak memory so far ${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB`,
    target: `≥ ${TARGET_TIMES_REAL_TIME} ×`,
    met: timesRealTime >= TARGET_TIMES_REAL_TIME,
  };
}

/** Set A has no maternal reference, so the tracker finds the mother's beats. */
async function describeReal(name: string): Promise<Figures[]> {
  const { recording, reference } = await loadLabelled(name);
  const { maternal } = await extract(recording);
  if (maternal.samples.length > 0) return [describeRecording(recording.channels.map(readAll), reference, maternal)];
  console.warn(`Left out: ${name}, in which the tracker found no maternal beats.`);
  return [];
}

function describeSimulated(seed: number): Figures {
  const { recording, fetal, maternal } = simulate({ seed, preset: 'varied' });
  return describeRecording(recording.channels.map(readAll), fetal, maternal);
}

function comparisonRow(name: string, real: readonly Figures[], simulated: readonly Figures[]): string[] {
  const [truth, ours] = [real, simulated]
    .map((all) => all.map((figures) => figures[name]))
    .map((values) => [0.1, 0.5, 0.9].map((share) => quantile(values, share)));
  const show = (values: number[]): string => values.map((value) => Number(value.toPrecision(3))).join(' / ');
  return [name, show(truth), show(ours), ours[1] >= truth[0] && ours[1] <= truth[2] ? 'yes' : 'NO'];
}

report('Simulating 4 channels at 500 Hz', [
  await speed('normal', 20, 2),
  await speed('demo', 20, 2),
  await speed('dry-electrode', 20, 2),
  await speed('normal', 120, 1),
]);

if (hasData('cinc2013')) {
  const real: Figures[] = [];
  for (const name of [...DEVELOPMENT_SET, ...LABOUR_RECORDS]) real.push(...(await describeReal(name)));
  const simulated = Array.from({ length: SIMULATED_SUBJECTS }, (_, seed) => describeSimulated(seed));
  printTable(
    'The preset varied, beside the real records that its ranges were set by',
    ['10th / 50th / 90th percentile', `${real.length} real`, `${simulated.length} simulated`, 'Median in real range'],
    Object.keys(real[0]).map((name) => comparisonRow(name, real, simulated)),
  );
}

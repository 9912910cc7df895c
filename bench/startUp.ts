/** How long the command line takes to start, beside a Node that does nothing. */
import { packagePath } from '../src/main/entryPoints.ts';
import { report } from './support/report.ts';
import { bestTimeS, run } from './support/timing.ts';

const ROUNDS = 20;
const TARGET = 3;

const pinard = packagePath('bin/pinard.js');
const calls = [
  ['-e', '0'],
  [pinard, '--help'],
  [pinard, 'extract', '--help'],
];
const timesS = calls.map(() => Infinity);
// In turns, so that a slow spell of the machine falls on all.
for (let round = 0; round < ROUNDS; round++) {
  for (const [i, args] of calls.entries()) {
    timesS[i] = Math.min(timesS[i], await bestTimeS(() => run(process.execPath, args), 1));
  }
}
const [bareS, helpS, extractS] = timesS;
const beside = (timeS: number): string => `${(timeS / bareS).toFixed(1)} × (${Math.round(1000 * timeS)} ms)`;
report('Starting', [
  { measure: '`node -e 0`', figure: `${Math.round(1000 * bareS)} ms` },
  { measure: '`pinard --help`', figure: beside(helpS), target: `≤ ${TARGET} ×`, met: helpS <= TARGET * bareS },
  { measure: '`pinard extract --help`', figure: beside(extractS) },
]);

import type { Beats } from '../../src/core/beats/beats.ts';
import type { Settings } from '../../src/core/extraction/method.ts';
import { matchBeats } from '../../src/core/scoring/matchBeats.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { mean, median } from '../../src/core/signal/statistics.ts';
import { simulate, type SimulationOptions } from '../../src/core/simulation/simulate.ts';
import { extract } from '../support/extract.ts';
import { inTurn } from '../support/inTurn.ts';
import { atLeast, type Finding } from '../support/report.ts';

/** No constant was chosen on these subjects, and training draws its own from far higher seeds. */
const SEEDS = Array.from({ length: 20 }, (_, i) => 1001 + i);

type Case = Omit<SimulationOptions, 'seed'>;

const RHYTHMS: Record<string, Case> = {
  '2:1 block at 65 bpm': { preset: 'heart-block' },
  'tachycardia at 240 bpm': { preset: 'tachycardia' },
  'a deceleration to 60 bpm': { preset: 'deceleration' },
  "a rate within 5 bpm of the mother's": { preset: 'close-rates' },
};
const UNTARGETED: Record<string, Case> = {
  'Wenckebach block': { heartBlock: 'wenckebach' },
  'a weak fetus under a clipped mother': { preset: 'weak-fetus', clipUv: 150 },
  'bursts of muscle noise and motion': { preset: 'noisy' },
};

/** The simulator's ectopic beats come at 0.6 to 0.76 of an interval. */
const PREMATURE_SHARE = 0.8;
const GRACE_S = 5;

interface Run {
  readonly truth: Beats;
  readonly found: Beats;
}

/** A minute of each of twenty simulated subjects, for each case. */
export async function hardCaseFindings(settings: Settings): Promise<Finding[]> {
  const runsOf = (options: Case): Promise<Run[]> =>
    inTurn(SEEDS, async (seed) => {
      const { recording, fetal } = simulate({ seed, ...options });
      return { truth: fetal, found: (await extract(recording, { settings })).fetal };
    });
  const ectopic = await runsOf({ preset: 'ectopic' });
  const wasFound = ectopic.flatMap(ectopicsFound);
  const lateCount = (await runsOf({ preset: 'fetus-stops' })).flatMap(lateBeats).length;
  return [
    atLeast('Simulated F1: ectopic beats', meanF1(ectopic), 98),
    atLeast(`Of its ${wasFound.length} ectopic beats, found, %`, 100 * mean(wasFound.map(Number)), 95),
    ...(await inTurn(Object.entries(RHYTHMS), async ([name, options]) =>
      atLeast(`Simulated F1: ${name}`, meanF1(await runsOf(options)), 98),
    )),
    ...(await inTurn(Object.entries(UNTARGETED), async ([name, options]) => ({
      measure: `Simulated F1: ${name}`,
      figure: meanF1(await runsOf(options)).toFixed(2),
    }))),
    { measure: `Beats from ${GRACE_S} s after a fetus stops`, figure: `${lateCount}`, target: '0', met: !lateCount },
  ];
}

function meanF1(runs: readonly Run[]): number {
  return mean(runs.map(({ truth, found }) => scoreBeats(truth, found).f1));
}

function ectopicsFound({ truth, found }: Run): boolean[] {
  const missed = new Set(matchBeats(truth, found).missed);
  const intervals = Array.from(truth.samples.subarray(1), (sample, k) => sample - truth.samples[k]);
  return intervals.flatMap((interval, k) =>
    interval < PREMATURE_SHARE * median(intervals.slice(Math.max(0, k - 4), k + 5)) ? [!missed.has(k + 1)] : [],
  );
}

function lateBeats({ truth, found }: Run): number[] {
  const last = truth.samples[truth.samples.length - 1];
  return [...found.samples].filter((sample) => sample > last + GRACE_S * found.rate);
}

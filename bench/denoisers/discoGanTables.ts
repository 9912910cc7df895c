import { centred, correlation, mean, rootMeanSquare, sampleDeviation } from '../../src/core/signal/statistics.ts';
import { addScaled, scaled } from '../../src/core/signal/vectors.ts';
import { type Finding, printTable } from '../support/report.ts';
import { bestBandPass, describeBandPass } from './bestBandPass.ts';
import { movementSubject } from './movementTrials.ts';
import { type Denoise, denoiseAll, deviation, meanSnrDb, type Trial } from './trials.ts';
import type { Unseen } from './unseen.ts';

const SUBJECTS = 10;
const SEGMENT_S = 4;
/** The paper's Table I, and the ends of its Figure 5. */
const PAPER = { mae: '0.099 ± 0.038', rmsd: '0.124 ± 0.047', pcc: '99.12 ± 0.66' };
const PAPER_RMSD = new Map([
  [-3, 0.352],
  [0, 0.124],
  [3, 0.047],
]);

type Scores = Record<keyof typeof PAPER, number>;

export async function discoGanTables(denoise: Denoise, { material, seeds }: Unseen): Promise<Finding[]> {
  const subjects = seeds(SUBJECTS).map((seed) => movementSubject(seed, material));
  const findings: Finding[] = [];
  for (const [snrDb, paperRmsd] of PAPER_RMSD) {
    const trials = subjects.map((subject) => subject(snrDb));
    const outputs: Float64Array[][] = [];
    for (const channels of trials) outputs.push(await denoiseAll(denoise, channels));
    const scores = trials.map((channels, s) => scoreSegments(channels, outputs[s]));
    const untouched = trials.map((channels) =>
      scoreSegments(
        channels,
        channels.map(({ noisy }) => noisy),
      ),
    );
    const rmsd = mean(scores.map((score) => score.rmsd));
    findings.push({
      measure: `discogan: RMSD at ${snrDb} dB`,
      figure: `${rmsd.toFixed(3)} (input ${mean(untouched.map((score) => score.rmsd)).toFixed(3)})`,
      target: `≤ ${paperRmsd}`,
      met: rmsd <= paperRmsd,
    });
    if (snrDb !== 0) continue;

    printSubjects(scores);
    const pcc = mean(scores.map((score) => score.pcc));
    const [snr, filter] = [meanSnrDb(trials.flat(), outputs.flat()), bestBandPass(trials.flat())];
    findings.push(
      { measure: 'discogan: PCC at 0 dB, %', figure: pcc.toFixed(2), target: '≥ 99.12', met: pcc >= 99.12 },
      {
        measure: 'discogan: dB over the best band-pass at 0 dB',
        figure: `${(snr - filter.snrDb).toFixed(1)}: ${snr.toFixed(1)} against ${describeBandPass(filter)}`,
        target: '≥ 3',
        met: snr - filter.snrDb >= 3,
      },
    );
  }
  return findings;
}

/** As in the paper, each segment is standardised. */
function scoreSegments(trials: readonly Trial[], outputs: readonly Float64Array[]): Scores {
  const segments = trials.flatMap(({ clean, rate }, t) => {
    const length = SEGMENT_S * rate;
    return Array.from({ length: Math.floor(clean.length / length) }, (_, k) => {
      const [truth, guess] = [clean, outputs[t]]
        .map((samples) => samples.subarray(k * length, (k + 1) * length))
        .map((segment) => scaled(centred(segment), 1 / deviation(segment)));
      return { error: addScaled(guess.slice(), truth, -1), pcc: correlation(truth, guess) };
    });
  });
  return {
    mae: mean(segments.map(({ error }) => mean(error.map(Math.abs)))),
    rmsd: mean(segments.map(({ error }) => rootMeanSquare(error))),
    pcc: 100 * mean(segments.map(({ pcc }) => pcc)),
  };
}

function printSubjects(scores: readonly Scores[]): void {
  const columns = ['mae', 'rmsd', 'pcc'] as const;
  const shown = (value: number, column: string): string => value.toFixed(column === 'pcc' ? 2 : 3);
  const spread = columns.map((column) => {
    const values = scores.map((score) => score[column]);
    return `${shown(mean(values), column)} ± ${shown(sampleDeviation(values), column)}`;
  });
  printTable(
    "discogan: the paper's Table I, on our simulator's subjects in place of FECGSYNDB's, a minute each",
    ['Subject', 'MAE', 'RMSD', 'PCC, %'],
    [
      ...scores.map((score, s) => [`${s + 1}`, ...columns.map((column) => shown(score[column], column))]),
      ['Mean', ...spread],
      ['Paper', ...columns.map((column) => PAPER[column])],
    ],
  );
}

import { seededRandom } from '../../src/core/signal/random.ts';
import { correlation, mean, rootMeanSquare } from '../../src/core/signal/statistics.ts';
import { addScaled } from '../../src/core/signal/vectors.ts';
import { type Finding, printTable } from '../support/report.ts';
import { bestBandPass, describeBandPass } from './bestBandPass.ts';
import { type Denoise, denoiseAll, deviation, meanSnrDb, type Trial, withNoise } from './trials.ts';
import type { CleanSet, Unseen } from './unseen.ts';

/** The first test signal of the paper's Table 1: SNR in, then SNR out, RMSE, PSNR and CC. */
const PAPER = [
  [5, 13.1, 0.244, 18.3, 0.96],
  [10, 17.0, 0.157, 22.2, 0.984],
  [15, 20.0, 0.111, 25.1, 0.993],
  [20, 21.6, 0.091, 26.7, 0.995],
  [25, 25.2, 0.091, 27.2, 0.996],
  [30, 30.6, 0.09, 28.9, 0.997],
];

/** The paper adds white noise to NIFEADB's recordings. Here it is added to each kind of signal that might stand for them. */
export async function ensembleTable(denoise: Denoise, unseen: Unseen): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const set of [unseen.simulatedFetal, unseen.realFetal, unseen.simulatedAbdominal, ...unseen.asRecorded]) {
    const rows: string[][] = [];
    const [snrs, margins]: number[][] = [[], []];
    for (const [snrDb, ...paper] of PAPER) {
      const trials = inWhiteNoise(set, snrDb);
      const outputs = await denoiseAll(denoise, trials);
      const [snr, filter] = [meanSnrDb(trials, outputs), bestBandPass(trials)];
      const ours = [snr, ...otherScores(trials, outputs)];
      const beside = ours.map((value, i) => [value, paper[i]].map((x) => x.toFixed(i % 2 ? 3 : 1)).join(' / '));
      rows.push([`${snrDb}`, ...beside, describeBandPass(filter)]);
      snrs.push(snr);
      margins.push(snr - filter.snrDb);
    }
    const header = ['SNR in', 'SNR out', 'RMSE', 'PSNR', 'CC', 'Best band-pass'];
    printTable(`cnn-ensemble / the paper's Table 1: ${set.name}, ${set.rate} Hz`, header, rows);
    const listed = (values: number[]): string => values.map((value) => value.toFixed(1)).join(', ');
    findings.push(
      {
        measure: `cnn-ensemble: SNR out for 5 to 30 dB in; ${set.name}`,
        figure: listed(snrs),
        target: listed(PAPER.map(([, snr]) => snr)),
        met: snrs.every((snr, i) => snr >= PAPER[i][1]),
      },
      {
        measure: `cnn-ensemble: dB over the best band-pass; ${set.name}`,
        figure: `${mean(margins).toFixed(1)} (${listed(margins)})`,
        // A recording's own noise is part of its reference, so removing it counts as an error.
        ...(!unseen.asRecorded.includes(set) && { target: '≥ 3', met: mean(margins) >= 3 }),
      },
    );
  }
  return findings;
}

export function inWhiteNoise({ signals, rate }: CleanSet, snrDb: number): Trial[] {
  const random = seededRandom(snrDb);
  return signals.map((clean) =>
    withNoise(
      clean,
      clean.map(() => random.normal()),
      snrDb,
      rate,
    ),
  );
}

/** RMSE, PSNR and CC, with the clean signal standardised. */
function otherScores(trials: readonly Trial[], outputs: readonly Float64Array[]): number[] {
  const scores = trials.map(({ clean }, i) => {
    const [error, middle] = [rootMeanSquare(addScaled(outputs[i].slice(), clean, -1)), mean(clean)];
    const peak = clean.reduce((most, value) => Math.max(most, Math.abs(value - middle)), 0);
    return [error / deviation(clean), 20 * Math.log10(peak / error), correlation(clean, outputs[i])];
  });
  return [0, 1, 2].map((k) => mean(scores.map((score) => score[k])));
}

import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { CBLS_FILTERS } from '../../src/neural/networks/cblsCycleGan/cblsFilters.ts';
import { printTable, report } from '../support/report.ts';
import { besidePaper, shown } from './besidePaper.ts';
import { ownBeatTrain, standardisedScore } from './scalpScores.ts';
import { beatsBy, type TriedModel, UNSEEN } from './trial.ts';

/** Table 6: TP, FN, FP, Se, PPV, ACC and F1. */
const PAPER_BEATS: Record<string, number[]> = {
  r07: [626, 1, 2, 99.84, 99.68, 99.52, 99.76],
  r08: [639, 3, 5, 99.53, 99.22, 98.76, 99.38],
};

export async function cblsTables(model: TriedModel): Promise<void> {
  const trials = await model.trials(UNSEEN.adfecgdb);
  const beats = trials.map((trial) => scoreBeats(trial.reference, beatsBy('pan-tompkins', trial)));
  const rows = beats.flatMap(({ tp, fn, fp, sensitivity, ppv, accuracy, f1 }, t) => [
    [trials[t].name, ...[tp, fn, fp].map(String), ...[sensitivity, ppv, accuracy, f1].map((rate) => rate.toFixed(2))],
    ['  the paper', ...PAPER_BEATS[trials[t].name].map(String)],
  ]);
  printTable('cbls-cyclegan, Table 6: Pan-Tompkins', ['Record', 'TP', 'FN', 'FP', 'Se', 'PPV', 'ACC', 'F1'], rows);

  const waves = trials.map((trial) => standardisedScore(trial));
  const bounds = trials.map((trial) => standardisedScore(trial, ownBeatTrain(trial, CBLS_FILTERS)));
  const percent = ({ r2 }: { r2: number | null }): number => 100 * (r2 ?? NaN);
  report('cbls-cyclegan, Tables 5 and 7: r07 and r08', [
    besidePaper(
      'Se, %',
      beats.map(({ sensitivity }) => sensitivity),
      '≥',
      99.34,
    ),
    besidePaper(
      'PPV, %',
      beats.map(({ ppv }) => ppv),
      '≥',
      99.31,
    ),
    besidePaper(
      'F1, %',
      beats.map(({ f1 }) => f1),
      '≥',
      99.33,
    ),
    besidePaper(
      'MSE',
      waves.map(({ mse }) => mse),
      '≤',
      0.019,
    ),
    besidePaper(
      'MAE',
      waves.map(({ mae }) => mae),
      '≤',
      0.006,
    ),
    besidePaper('R², %', waves.map(percent), '≥', 98.01),
    { measure: 'SNR, dB (Table 4 has 7.45, on Silesia B2)', figure: shown(waves.map((wave) => wave.estimateSnrDb)) },
    { measure: "R² of the scalp's own usual beat on the reference marks, %", figure: shown(bounds.map(percent)) },
  ]);
  console.log(
    '\nThe paper tests on a fifth of the segments of adfecgdb, and counts beats on all five records, so also on subjects\n' +
      'that it trained on. These two subjects were never seen. It does not say how its signals are scaled: here both have\n' +
      'a variance of 1, which fits its MSE and R². Its Silesia and FECGSYNDB rows are not rerun, for want of the data.',
  );
}

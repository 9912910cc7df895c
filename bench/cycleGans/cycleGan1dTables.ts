import type { Beats } from '../../src/core/beats/beats.ts';
import { intervalsBeforeS } from '../../src/core/beats/heartRate.ts';
import { measureVariability, type Variability } from '../../src/core/rhythm/variability.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { CYCLE_GAN_1D_FILTERS } from '../../src/neural/networks/cycleGan1d/cycleGan1dFilters.ts';
import { type Finding, report } from '../support/report.ts';
import { besidePaper, meanOf, shown } from './besidePaper.ts';
import { ownBeatTrain, scoresBySecond } from './scalpScores.ts';
import { beatsBy, type Trial, type TriedModel, UNSEEN } from './trial.ts';

const TOLERANCE_S = 0.03125;

/** Table 5: the error of each measure's mean, in percent. */
const PAPER_RHYTHM_ERRORS: readonly [string, keyof Variability, number][] = [
  ['Mean RR', 'meanRrMs', 0.27],
  ['Mean heart rate', 'meanHeartRateBpm', 0.25],
  ['Its deviation', 'sdHeartRateBpm', 29],
  ['SDNN/RMSSD', 'sdnnOverRmssd', 0.57],
  ['pNN50', 'pnn50Percent', 2.32],
];

export async function cycleGan1dTables(model: TriedModel): Promise<void> {
  const trials = await model.trials(UNSEEN.adfecgdb);
  const found = trials.map((trial) => beatsBy('engelse-zeelenberg', trial));
  const beats = trials.map(({ reference }, t) => scoreBeats(reference, found[t], TOLERANCE_S));
  const tracked = trials.map((trial) => scoreBeats(trial.reference, trial.beats, TOLERANCE_S).f1);
  report('cyclegan-1d, Table 2: against the scalp ECG of r07 and r08, mean over seconds', waveformFindings(trials));
  report('cyclegan-1d, Table 3: Engelse-Zeelenberg, within 31.25 ms', [
    besidePaper(
      'Precision, %',
      beats.map(({ ppv }) => ppv),
      '≥',
      97.6,
    ),
    besidePaper(
      'Recall, %',
      beats.map(({ sensitivity }) => sensitivity),
      '≥',
      94.8,
    ),
    besidePaper(
      'F1, %',
      beats.map(({ f1 }) => f1),
      '≥',
      96.4,
    ),
    besidePaper(
      'Accuracy, %',
      beats.map(({ accuracy }) => accuracy),
      '≥',
      92.6,
    ),
    { measure: 'F1 with the default detector, %', figure: shown(tracked) },
  ]);
  report('cyclegan-1d, Table 5: error of the rhythm measures, %', rhythmFindings(trials, found));
  console.log(
    '\nThe paper averages five folds of adfecgdb and Silesia B2, whose like heart rates suggest that each holds every\n' +
      'subject. These two subjects were never seen, and their true beats are the reference marks.',
  );
}

function waveformFindings(trials: readonly Trial[]): Finding[] {
  const seconds = trials.flatMap((trial) => scoresBySecond(trial));
  const bounds = trials.flatMap((trial) => scoresBySecond(trial, ownBeatTrain(trial, CYCLE_GAN_1D_FILTERS)));
  return [
    besidePaper(
      'PCC',
      seconds.map(({ pcc }) => pcc),
      '≥',
      0.884,
    ),
    besidePaper(
      'Spectral correlation, by equation 18',
      seconds.map((one) => one.relativeSpectralCorrelation),
      '≥',
      0.894,
    ),
    { measure: 'Correlation of the spectra alone', figure: shown(seconds.map((one) => one.spectralCorrelation)) },
    besidePaper(
      'Spectral RMSE',
      seconds.map(({ spectralRmse }) => spectralRmse),
      '≤',
      0.428,
    ),
    besidePaper(
      'RMSE',
      seconds.map(({ rmse }) => rmse),
      '≤',
      0.107,
    ),
    besidePaper(
      'MAE',
      seconds.map(({ mae }) => mae),
      '≤',
      0.071,
    ),
    {
      measure: "PCC of the scalp's own usual beat on the reference marks",
      figure: shown(bounds.map(({ pcc }) => pcc)),
    },
  ];
}

function rhythmFindings(trials: readonly Trial[], found: readonly Beats[]): Finding[] {
  const [truths, estimates] = [trials.map(({ reference }) => reference), found].map((sets) =>
    sets.map((beats) => measureVariability(beats, intervalsBeforeS(beats))),
  );
  return PAPER_RHYTHM_ERRORS.map(([label, key, paper]) => {
    const [truth, estimate] = [truths, estimates].map((all) => meanOf(all.map((measures) => measures[key])));
    const measure = `${label}: ${shown([estimate])} for ${shown([truth])}`;
    return besidePaper(measure, [100 * Math.abs(estimate / truth - 1)], '≤', paper);
  });
}

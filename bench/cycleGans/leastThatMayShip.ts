import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { mean } from '../../src/core/signal/statistics.ts';
import { type Finding, printTable, report } from '../support/report.ts';
import { beatsBy, type Trial, type TriedModel, UNSEEN } from './trial.ts';

const THRESHOLD_DETECTORS = ['pan-tompkins', 'engelse-zeelenberg'] as const;

export async function leastThatMayShip(model: TriedModel): Promise<void> {
  const setA = [...UNSEEN.validation, ...UNSEEN.test];
  const groups = [
    { measure: 'adfecgdb r07 and r08', names: UNSEEN.adfecgdb, least: 95 },
    { measure: 'Set A, ten unseen records', names: setA, least: 85 },
    { measure: 'Of those, the five for validation', names: UNSEEN.validation },
    { measure: 'Of those, the five for testing', names: UNSEEN.test },
  ];
  const findings: Finding[] = [];
  const rows = (await model.trials([...setA, ...UNSEEN.adfecgdb])).map((trial) => rowOf(trial.name, [trial]));
  for (const { measure, names, least } of groups) {
    const trials = await model.trials(names);
    const [f1] = meanF1s(trials);
    findings.push({ measure, figure: f1.toFixed(2), ...(least && { target: `≥ ${least}`, met: f1 >= least }) });
    rows.push(rowOf(measure, trials));
  }
  const speed = mean((await model.trials(UNSEEN.adfecgdb)).map((trial) => trial.speed));
  findings.push({ measure: 'Times real time on one thread, by processor time', figure: speed.toFixed(0) });
  printTable(`${model.id}: F1 by detector`, ['Records', 'tracker, checked', ...THRESHOLD_DETECTORS], rows);
  report(`${model.id} with its default settings: mean F1`, findings);
}

function rowOf(label: string, trials: readonly Trial[]): string[] {
  return [label, ...meanF1s(trials).map((f1) => f1.toFixed(2))];
}

function meanF1s(trials: readonly Trial[]): number[] {
  return [undefined, ...THRESHOLD_DETECTORS].map((detector) =>
    mean(trials.map((trial) => scoreBeats(trial.reference, detector ? beatsBy(detector, trial) : trial.beats).f1)),
  );
}

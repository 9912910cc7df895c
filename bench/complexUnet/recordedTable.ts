import { beatsAt } from '../../src/core/beats/beats.ts';
import { detectBeats } from '../../src/core/extraction/detectors/detectBeats.ts';
import { type BeatScore, scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { mean } from '../../src/core/signal/statistics.ts';
import { hasData, loadLabelled } from '../support/publicData.ts';
import { type Finding, printTable, report } from '../support/report.ts';
import { BASELINE_IDS, type Contender, runOnChannel } from './contenders.ts';
import { besidePaper, SET_A } from './published.ts';

/** No model learnt from either. The design was chosen with the first in view. */
const VALIDATION = ['a26', 'a48', 'a49', 'a51', 'a29'];
const TEST = ['a31', 'a45', 'a55', 'a37', 'a39'];
const CHANNELS = [1, 2, 3, 4];
const LEAST_F1 = 65;

interface Run extends BeatScore {
  readonly record: string;
  /** By Pan-Tompkins on the waveform, with no check for a fetus. */
  readonly plainF1: number;
}

export async function recordedTable(contenders: readonly Contender[]): Promise<void> {
  if (!hasData('cinc2013')) return;
  const results: [Contender, Run[]][] = [];
  for (const contender of contenders) results.push([contender, await scoreChannels(contender)]);
  printTable(
    "Table 3: each channel of ten unseen set A records alone (the paper's figures in brackets)",
    ['Method', 'F1', 'Sensitivity', 'Rate error, bpm'],
    results.map(([{ name }, runs]) => {
      const measures = runs.map(({ f1, sensitivity, heartRateErrorBpm }) => [f1, sensitivity, heartRateErrorBpm]);
      return [name, ...besidePaper(measures, SET_A[name])];
    }),
  );
  console.log(
    '\nThe paper has all 75 records, names neither its detector nor how it chose a channel, and trains on simulations ' +
      'alone. These networks also learnt from other subjects of set A. A channel on which the check finds no fetus ' +
      'scores 0, and the rate error covers matched beats only.',
  );
  printTable(
    'The same runs: mean F1',
    ['Method', 'Validation', 'Test', 'Best channel', 'Pan-Tompkins, unchecked', 'Training, processor s'],
    results.map(([{ name, trainedS }, runs]) => {
      const f1sOf = (records: readonly string[]): number[] =>
        runs.filter(({ record }) => records.includes(record)).map(({ f1 }) => f1);
      const best = [...VALIDATION, ...TEST].map((record) => Math.max(...f1sOf([record])));
      // The waveform of a classical method is cleaned with the tracker's beats, so no other detector can be tried on it.
      const ofNetwork =
        trainedS === undefined ? ['', ''] : [mean(runs.map(({ plainF1 }) => plainF1)).toFixed(1), String(trainedS)];
      return [name, ...[f1sOf(VALIDATION), f1sOf(TEST), best].map((f1s) => mean(f1s).toFixed(1)), ...ofNetwork];
    }),
  );
  reportTargets(new Map(results.map(([{ name }, runs]) => [name, mean(runs.map(({ f1 }) => f1))])));
}

function reportTargets(f1s: ReadonlyMap<string, number>): void {
  const [f1, published] = [f1s.get('complex-unet'), SET_A['complex-unet']?.[0]];
  if (f1 === undefined || published === undefined) return;
  const figure = f1.toFixed(2);
  const aboveBaselines = [...f1s]
    .filter(([name]) => BASELINE_IDS.includes(name))
    .map(([name, other]): Finding => ({ measure: name, figure, target: `> ${other.toFixed(2)}`, met: f1 > other }));
  report('complex-unet on one channel of set A: mean F1 against', [
    { measure: 'The least that may ship', figure, target: `≥ ${LEAST_F1}`, met: f1 >= LEAST_F1 },
    ...aboveBaselines,
    { measure: 'The paper', figure, target: `≥ ${published}`, met: f1 >= published },
  ]);
}

async function scoreChannels(contender: Contender): Promise<Run[]> {
  const runs: Run[] = [];
  for (const record of [...VALIDATION, ...TEST]) {
    const { recording, reference } = await loadLabelled(record);
    const { rate } = recording;
    for (const channel of CHANNELS) {
      const { fetal, waveform } = await runOnChannel(contender, recording, channel);
      const peaks = detectBeats('pan-tompkins', waveform, rate).map((timeS) => Math.round(timeS * rate));
      runs.push({ ...scoreBeats(reference, fetal), record, plainF1: scoreBeats(reference, beatsAt(peaks, rate)).f1 });
    }
  }
  return runs;
}

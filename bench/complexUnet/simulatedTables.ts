import type { Beats } from '../../src/core/beats/beats.ts';
import { readAll, type Recording, signalOf } from '../../src/core/recording/recording.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { scoreWaveform } from '../../src/core/scoring/scoreWaveform.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { mean, rootMeanSquare } from '../../src/core/signal/statistics.ts';
import { dot, mix, scaled } from '../../src/core/signal/vectors.ts';
import { bandPass } from '../../src/core/signal/zeroPhase.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { simulatedSeed } from '../../src/neural/data/excerpts/SimulatedSubjects.ts';
import { UNET_BAND_HZ } from '../../src/neural/networks/complexUnet/unetWindow.ts';
import { printTable, report } from '../support/report.ts';
import { type Contender, runOnChannel } from './contenders.ts';
import { besidePaper, BY_SNR, SIMULATED, SNR_STEP_DB } from './published.ts';

const RECORDING = { preset: 'dry-electrode', seconds: 60, rate: 500, channels: 1 };
const ONLY_DRY_NOISE = { noiseUv: 0, muscleUv: 0, wanderUv: 0, mainsUv: 0 };
const MEASURES = ['PRD', 'PCC', 'F1', 'Sensitivity', 'Rate error, bpm'];

interface Subject {
  readonly recording: Recording;
  readonly fetalEcg: Float64Array;
  readonly fetal: Beats;
}

/** In the order of `MEASURES`. */
type Scores = readonly [prd: number, pcc: number, f1: number, sensitivity: number, rateErrorBpm: number | null];

export async function simulatedTables(contenders: readonly Contender[], count: number): Promise<void> {
  const subjects = Array.from({ length: count }, (_, i) => paperSubject(i));
  const scores = new Map<string, Scores[]>();
  for (const contender of contenders) scores.set(contender.name, await scoreAll(contender, subjects));
  printTable(
    `Table 2: ${count} simulated minutes of one dry electrode (the paper's figures in brackets)`,
    ['Method', ...MEASURES],
    [...scores].map(([name, runs]) => [name, ...besidePaper(runs, SIMULATED[name])]),
  );
  const evenPrd = mean(BY_SNR.map(({ figures }) => figures[0])).toFixed(1);
  console.log(
    `\nThe hearts are Pinard's, not fecgsyn's. The subjects are spread evenly over table 1's ranges, which would give ` +
      `the paper a PRD of ${evenPrd}: most of its own must lie in the easy ones. A waveform is compared with the truth ` +
      `in its method's band, and with the truth's sign. The rate error covers matched beats only.`,
  );

  const complexUnet = contenders.find(({ name }) => name === 'complex-unet');
  const runs = scores.get('complex-unet');
  if (!complexUnet || !runs) return;
  const ranges = BY_SNR.map(({ fromDb, figures }, range) => {
    const within = runs.filter((_, i) => i % BY_SNR.length === range).map((run) => run.slice(0, figures.length));
    return [`${fromDb} to ${fromDb + SNR_STEP_DB}`, ...besidePaper(within, figures)];
  });
  const untouched = await scoreAll(
    complexUnet,
    subjects.map((_, i) => presetSubject(i)),
  );
  printTable(
    'Table 1: complex-unet by fetal SNR',
    ['SNR, dB', ...MEASURES.slice(0, 4)],
    [...ranges, ['The preset as it is', ...besidePaper(untouched).slice(0, 4)]],
  );
  report(
    'complex-unet on simulated dry electrodes',
    (SIMULATED['complex-unet'] ?? []).slice(0, 3).map((target, measure) => {
      const figure = mean(runs.flatMap((run) => run[measure] ?? []));
      const [sign, met] = MEASURES[measure] === 'PRD' ? ['≤', figure <= target] : ['≥', figure >= target];
      return { measure: MEASURES[measure], figure: figure.toFixed(2), target: `${sign} ${target}`, met };
    }),
  );
}

/** As in the paper: dry-electrode noise alone, 5 to 20 dB below the two hearts. The fetal SNR cycles through table 1. */
function paperSubject(index: number): Subject {
  const seed = simulatedSeed('test', index);
  const random = seededRandom(seed).fork('levels');
  const simulation = simulate({ ...RECORDING, ...ONLY_DRY_NOISE, seed });
  const [fetalEcg, mother, noise] = [simulation.fetalEcg, simulation.maternalEcg, simulation.noise].map(
    ({ channels }) => readAll(channels[0]),
  );
  const [fetalUv, motherUv, noiseUv] = [fetalEcg, mother, noise].map((part) =>
    rootMeanSquare(bandPass(part, UNET_BAND_HZ, RECORDING.rate)),
  );
  // Powers in units of the fetus's. These solve mother + noise = rest, and noise = share × (mother + 1).
  const rest = 10 ** (-(BY_SNR[index % BY_SNR.length].fromDb + random.uniform(0, SNR_STEP_DB)) / 10);
  const share = 10 ** (-random.uniform(5, 20) / 10);
  const motherPower = (rest - share) / (1 + share);
  const gains = [1, (Math.sqrt(motherPower) * fetalUv) / motherUv, (Math.sqrt(rest - motherPower) * fetalUv) / noiseUv];
  const measured = signalOf(mix([fetalEcg, mother, noise], gains), RECORDING.rate);
  const channels = [{ ...simulation.recording.channels[0], ...measured }];
  return { recording: { ...simulation.recording, channels }, fetalEcg, fetal: simulation.fetal };
}

function presetSubject(index: number): Subject {
  const { recording, fetalEcg, fetal } = simulate({ ...RECORDING, seed: simulatedSeed('test', index) });
  return { recording, fetalEcg: readAll(fetalEcg.channels[0]), fetal };
}

async function scoreAll(contender: Contender, subjects: readonly Subject[]): Promise<Scores[]> {
  const all: Scores[] = [];
  for (const subject of subjects) {
    const { fetal, waveform } = await runOnChannel(contender, subject.recording, 1);
    const truth = bandPass(subject.fetalEcg, contender.band, RECORDING.rate);
    // Every method turns its waveform so that the R peaks point up.
    const { prd, pcc } = scoreWaveform(truth, scaled(waveform, dot(truth, waveform) < 0 ? -1 : 1), RECORDING.rate);
    const { f1, sensitivity, heartRateErrorBpm } = scoreBeats(subject.fetal, fetal);
    all.push([prd ?? 100, 100 * (pcc ?? 0), f1, sensitivity, heartRateErrorBpm]);
  }
  return all;
}

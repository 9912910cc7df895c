import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Settings } from '../../src/core/extraction/method.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { openModelFolder } from '../../src/main/methods/findModel.ts';
import { publicMaterial } from '../../src/main/training/data/publicData.ts';
import { findNetwork } from '../../src/neural/networks/networks.ts';
import type { TrainingData } from '../../src/neural/training/trainingPlan.ts';
import { trainModel } from '../../src/neural/training/trainModel.ts';
import { dataPath } from '../support/publicData.ts';
import { printTable } from '../support/report.ts';
import { shown } from './besidePaper.ts';
import { scoresBySecond, standardisedScore } from './scalpScores.ts';
import { beatsBy, type Trial, UNSEEN, withModel } from './trial.ts';

interface Ablation {
  readonly network: string;
  readonly table: string;
  readonly measures: readonly string[];
  /** The options of each variant, and the paper's figure for each measure. */
  readonly variants: readonly (readonly [Settings, ...number[]])[];
  measure(trials: readonly Trial[]): (number | null)[][];
}

const ABLATIONS: readonly Ablation[] = [
  {
    network: 'cbls-cyclegan',
    table: 'Table 8',
    measures: ['MSE', 'F1'],
    variants: [
      [{ generator: 'cnn', discriminator: 'plain' }, 0.043, 95.56],
      [{ generator: 'bilstm', discriminator: 'plain' }, 0.047, 94.84],
      [{ generator: 'cnn-bilstm', discriminator: 'plain' }, 0.034, 96.91],
      [{ generator: 'cnn', discriminator: 'patch' }, 0.021, 98.53],
      [{ generator: 'bilstm', discriminator: 'patch' }, 0.024, 98],
      [{ generator: 'cnn-bilstm', discriminator: 'patch' }, 0.019, 99.33],
    ],
    measure: (trials) => [
      trials.map((trial) => standardisedScore(trial).mse),
      trials.map((trial) => scoreBeats(trial.reference, beatsBy('pan-tompkins', trial)).f1),
    ],
  },
  {
    network: 'cyclegan-1d',
    table: 'Table 1',
    measures: ['PCC', 'Spectral correlation', 'Spectral RMSE'],
    variants: [
      [{ generator: 'unet' }, 0.78, 0.815, 0.529],
      [{ generator: 'resnet-9' }, 0.864, 0.872, 0.472],
      [{ generator: 'resnet-13' }, 0.882, 0.894, 0.428],
    ],
    measure(trials) {
      const seconds = trials.flatMap((trial) => scoresBySecond(trial));
      const keys = ['pcc', 'relativeSpectralCorrelation', 'spectralRmse'] as const;
      return keys.map((key) => seconds.map((second) => second[key]));
    },
  },
];

/** So that a short run gives the discriminators steps enough to matter. */
const ADVERSARIAL_SHARE = 0.1;

/** Trains each variant from the same seed and scenes, and scores it on the two unseen subjects of adfecgdb. */
export async function ablationTables(steps: number): Promise<void> {
  if (!Number.isInteger(steps) || steps < 1) throw new Error('--ablations takes a number of steps, such as 2000.');
  const data: TrainingData = {
    training: await publicMaterial(dataPath('.'), 'training'),
    validation: await publicMaterial(dataPath('.'), 'validation'),
    description: { sources: [], target: '', credit: [], trainedOn: [], heldOut: [] },
  };
  for (const ablation of ABLATIONS) {
    const rows: string[][] = [];
    for (const [options, ...paper] of ablation.variants) {
      const figures = ablation.measure(await trainAndTry(ablation.network, options, data, steps));
      rows.push([Object.values(options).join(', '), ...figures.map((figure, m) => `${shown(figure)} (${paper[m]})`)]);
    }
    const title = `${ablation.network}, ${ablation.table}, after ${steps} steps (the paper's figure in brackets)`;
    printTable(title, ['Variant', ...ablation.measures], rows);
  }
}

async function trainAndTry(id: string, variant: Settings, data: TrainingData, steps: number): Promise<Trial[]> {
  const folder = mkdtempSync(join(tmpdir(), 'pinard-ablation-'));
  try {
    const [out, options] = [join(folder, 'model'), { ...variant, adversarialShare: ADVERSARIAL_SHARE }];
    await trainModel({ network: findNetwork(id), options, data, out, steps, seed: 1, threads: 1, command: '' });
    return await withModel(await openModelFolder(out), (model) => model.trials(UNSEEN.adfecgdb));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

import { mean, sampleDeviation } from '../../src/core/signal/statistics.ts';

type Figures = Readonly<Record<string, readonly number[] | undefined>>;

/** The paper's table 1: the lower edge of each 5 dB of fetal SNR, with PRD, PCC, F1 and sensitivity. */
export const BY_SNR = [
  { fromDb: -25, figures: [80.4, 64.7, 99.8, 99.7] },
  { fromDb: -20, figures: [43.7, 89.2, 99.8, 99.6] },
  { fromDb: -15, figures: [30.8, 95.0, 99.8, 99.6] },
  { fromDb: -10, figures: [25.0, 96.9, 99.8, 99.6] },
  { fromDb: -5, figures: [21.9, 97.8, 99.8, 99.7] },
];
export const SNR_STEP_DB = 5;

/** Table 2: PRD, PCC, F1, sensitivity and heart rate error. */
export const SIMULATED: Figures = {
  ekf: [79.6, 65.0, 88.7, 88.2, 8.0],
  eks: [79.0, 66.2, 88.7, 88.1, 8.1],
  svd: [72.1, 75.9, 92.0, 90.2, 17.7],
  unet: [64.6, 77.4, 99.3, 98.8, 1.2],
  'attention-unet': [63.1, 77.4, 98.4, 98.2, 1.2],
  'complex-unet': [26.2, 95.9, 99.8, 99.6, 0.4],
};

/** Table 3: F1, sensitivity and heart rate error. */
export const SET_A: Figures = {
  ekf: [80.0, 75.5, 15.4],
  eks: [77.8, 75.2, 15.3],
  svd: [75.6, 74.5, 13.6],
  unet: [54.3, 43.4, 23.2],
  'attention-unet': [51.6, 41.0, 22.0],
  'complex-unet': [77.8, 72.1, 14.9],
};

/** A cell for each measure of the runs: mean ± deviation where it is defined, and the paper's figure in brackets. */
export function besidePaper(runs: readonly (readonly (number | null)[])[], paper?: readonly number[]): string[] {
  return runs[0].map((_, measure) => {
    const values = runs.flatMap((run) => run[measure] ?? []);
    const ours = values.length > 1 ? `${mean(values).toFixed(1)} ± ${sampleDeviation(values).toFixed(1)}` : 'none';
    return paper ? `${ours} (${paper[measure].toFixed(1)})` : ours;
  });
}

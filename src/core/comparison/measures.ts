export interface Measure {
  readonly label: string;
  readonly decimals: number;
  /** What it needs: reference beats, a reference waveform, or nothing. */
  readonly group: 'Beats' | 'Waveform' | 'Without a reference';
  /** Which end is good, where one is. */
  readonly best?: 'high' | 'low';
}

const inGroup =
  (group: Measure['group']) =>
  (label: string, decimals: number, best?: Measure['best']): Measure => ({ label, decimals, group, best });
const [beats, waveform, plain] = [inGroup('Beats'), inGroup('Waveform'), inGroup('Without a reference')];

/** All that a comparison can tabulate. Scripts rely on these keys, and docs/scores.md defines them. */
export const MEASURES = {
  f1: beats('F1 (%)', 2, 'high'),
  sensitivity: beats('Sensitivity (%)', 2, 'high'),
  ppv: beats('PPV (%)', 2, 'high'),
  accuracy: beats('Accuracy (%)', 2, 'high'),
  tp: beats('Matched beats', 0, 'high'),
  fn: beats('Missed beats', 0, 'low'),
  fp: beats('False beats', 0, 'low'),
  timingErrorMs: beats('Timing error (ms)', 2, 'low'),
  timingBiasMs: beats('Timing bias (ms)', 2),
  heartRateErrorBpm: beats('Heart-rate error (bpm)', 2, 'low'),
  rrErrorMs: beats('RR error (ms)', 2, 'low'),
  meanHeartRateErrorPercent: beats('Mean heart-rate error (%)', 2, 'low'),
  meanRrErrorPercent: beats('Mean RR error (%)', 2, 'low'),
  intervalCoverage: beats('Interval coverage (%)', 2, 'high'),

  pcc: waveform('PCC', 3, 'high'),
  mse: waveform('MSE', 3, 'low'),
  mae: waveform('MAE', 3, 'low'),
  rmse: waveform('RMSE', 3, 'low'),
  r2: waveform('R²', 3, 'high'),
  prd: waveform('PRD (%)', 1, 'low'),
  snrDb: waveform('SNR (dB)', 2, 'high'),
  psnrDb: waveform('PSNR (dB)', 2, 'high'),
  spectralCorrelation: waveform('Spectral correlation', 3, 'high'),
  relativeSpectralCorrelation: waveform('Relative spectral correlation', 3, 'high'),
  spectralRmse: waveform('Spectral RMSE', 3, 'low'),

  agreement: plain('F1 against the other methods (%)', 2, 'high'),
  beatCount: plain('Beats', 0),
  runTimeS: plain('Run time (s)', 2, 'low'),
} as const;

export type MeasureKey = keyof typeof MEASURES;

export const MEASURE_KEYS = Object.keys(MEASURES) as MeasureKey[];

/** A measure that does not apply is absent. One that applies but is undefined, such as the PPV of no beats, is null. */
export type Scores = Partial<Record<MeasureKey, number | null>>;

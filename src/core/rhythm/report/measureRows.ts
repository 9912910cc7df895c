import type { FetalMeasures, Rhythm } from '../analyseRhythm.ts';
import { FETAL_BANDS_HZ, SPECTRUM_WINDOW_S } from '../intervalSpectrum.ts';
import type { Averaged } from '../shape/averageBeat.ts';
import { type BeatMeasures, type Calipers, measureBeat } from '../shape/calipers.ts';
import { FEWEST_FOR_SPREAD, JUMP_SHARE, type Variability } from '../variability.ts';

export const NO_DIAGNOSIS = 'These are measurements for research. They give no diagnosis.';

export interface MeasureRow {
  /** Its key in the JSON output. */
  readonly key: string;
  readonly label: string;
  /** The value with its unit, or what the measure lacks. */
  readonly text: string;
  readonly isMeasured: boolean;
}

export interface MeasureGroup {
  readonly title: string;
  /** The object that holds its values in the JSON output. */
  readonly part: 'fetal' | 'maternal' | 'averageBeat';
  readonly rows: readonly MeasureRow[];
}

type Spec<Values> = readonly [key: keyof Values & string, label: string, unit: string, decimals: number, lack: string];

const NO_BASELINE = 'needs a baseline';
const NO_INTERVAL = 'needs an interval';
const FEW_INTERVALS = `needs ${FEWEST_FOR_SPREAD} intervals`;
export const FEW_PAIRS = `needs ${FEWEST_FOR_SPREAD} RR pairs`;
export const NO_SPECTRUM = `needs ${SPECTRUM_WINDOW_S} s unbroken`;

const MEAN_RATE: Spec<Variability> = ['meanHeartRateBpm', 'Mean heart rate', 'bpm', 1, NO_INTERVAL];
const SDNN: Spec<Variability> = ['sdnnMs', 'SDNN', 'ms', 1, FEW_INTERVALS];
const RMSSD: Spec<Variability> = ['rmssdMs', 'RMSSD', 'ms', 1, FEW_PAIRS];

const RATE: readonly Spec<FetalMeasures>[] = [
  ['baselineBpm', 'Baseline', 'bpm', 0, 'needs 2 steady min'],
  ['accelerationCount', 'Accelerations', '', 0, NO_BASELINE],
  ['decelerationCount', 'Decelerations', '', 0, NO_BASELINE],
  ['signalLossPercent', 'Signal loss', '%', 1, 'needs a duration'],
  ['intervalCount', 'Intervals measured', '', 0, NO_INTERVAL],
  ['jumpCount', `RR jumps over ${100 * JUMP_SHARE} %`, '', 0, FEW_PAIRS],
  ['meanRrMs', 'Mean RR', 'ms', 1, NO_INTERVAL],
  MEAN_RATE,
  ['sdHeartRateBpm', 'SD of heart rate', 'bpm', 1, FEW_INTERVALS],
];

const VARIABILITY: readonly Spec<FetalMeasures>[] = [
  SDNN,
  RMSSD,
  ['sdnnOverRmssd', 'SDNN/RMSSD', '', 2, 'needs RMSSD > 0'],
  ['pnn50Percent', 'pNN50', '%', 2, FEW_PAIRS],
  ['stvMs', 'Short-term variation', 'ms', 1, 'no usable minute'],
  ['sd1Ms', 'Poincaré SD1', 'ms', 1, FEW_PAIRS],
  ['sd2Ms', 'Poincaré SD2', 'ms', 1, FEW_PAIRS],
  ['lfPowerMs2', `LF, ${FETAL_BANDS_HZ.LF.join('–')} Hz`, 'ms²', 1, NO_SPECTRUM],
  ['mfPowerMs2', `MF, ${FETAL_BANDS_HZ.MF.join('–')} Hz`, 'ms²', 1, NO_SPECTRUM],
  ['hfPowerMs2', `HF, ${FETAL_BANDS_HZ.HF.join('–')} Hz`, 'ms²', 1, NO_SPECTRUM],
];

const SHAPE: readonly Spec<BeatMeasures>[] = [
  ['prMs', 'PR', 'ms', 0, 'no clear P onset'],
  ['qrsMs', 'QRS', 'ms', 0, 'no clear QRS'],
  ['qtMs', 'QT', 'ms', 0, 'no clear T end'],
  ['tOverQrs', 'T/QRS', '', 3, 'no clear T peak'],
];

/** Every measure as it is shown: on the screen, in the report and on the command line. `beat` is undefined while it is being made. */
export function measureGroups(
  { fetal, maternal }: Rhythm,
  beat: Averaged | undefined,
  calipers: Calipers,
): MeasureGroup[] {
  const shape =
    !beat || 'lack' in beat
      ? rowsOf(SHAPE, null, beat ? 'no average beat' : 'averaging…')
      : rowsOf(SHAPE, measureBeat(beat, calipers), calipers.qrsOnset === undefined ? 'no clear QRS' : undefined);
  const mother = rowsOf([MEAN_RATE, SDNN, RMSSD], maternal, maternal ? undefined : 'no maternal beats');
  return [
    { title: 'Fetal heart rate', part: 'fetal', rows: rowsOf(RATE, fetal) },
    { title: 'Fetal variability', part: 'fetal', rows: rowsOf(VARIABILITY, fetal) },
    { title: 'Average fetal beat', part: 'averageBeat', rows: shape },
    { title: 'Mother', part: 'maternal', rows: mother },
  ];
}

function rowsOf<Values extends Record<keyof Values, number | null>>(
  specs: readonly Spec<Values>[],
  values: Values | null,
  commonLack?: string,
): MeasureRow[] {
  return specs.map(([key, label, unit, decimals, lack]) => {
    const value = values?.[key] ?? null;
    const text = value === null ? (commonLack ?? lack) : `${value.toFixed(decimals)} ${unit}`.trim();
    return { key, label, text, isMeasured: value !== null };
  });
}

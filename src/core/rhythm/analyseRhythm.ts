import type { Beats } from '../beats/beats.ts';
import { intervalsBeforeS } from '../beats/heartRate.ts';
import type { Segment } from '../beats/segments.ts';
import { InputError } from '../InputError.ts';
import { bandPower, type Spectrum } from '../signal/spectrum.ts';
import { finiteOrNull, median, sum } from '../signal/statistics.ts';
import { baselineTrace } from './baseline.ts';
import { FETAL_BANDS_HZ, intervalSpectrum } from './intervalSpectrum.ts';
import { findRateEvents, type RateEvent } from './rateEvents.ts';
import { rateTrace, steadyTrace } from './rateTrace.ts';
import { shortTermVariationMs } from './shortTermVariation.ts';
import { findSignalLoss, type SignalLoss } from './signalLoss.ts';
import { type IntervalPair, intervalPairs, measureVariability, type Variability } from './variability.ts';

const LONGEST_DAYS = 7;

export interface RhythmInput {
  readonly name: string;
  readonly durationS: number;
  readonly fetal: Beats;
  /** At the rate of the fetal beats, as the segments are. */
  readonly maternal: Beats | null;
  readonly segments: readonly Segment[];
}

/** Each is null where it lacks data. */
export interface FetalMeasures extends Variability {
  readonly baselineBpm: number | null;
  readonly accelerationCount: number | null;
  readonly decelerationCount: number | null;
  readonly signalLossPercent: number | null;
  readonly stvMs: number | null;
  readonly lfPowerMs2: number | null;
  readonly mfPowerMs2: number | null;
  readonly hfPowerMs2: number | null;
}

export interface Rhythm {
  readonly durationS: number;
  readonly fetal: FetalMeasures;
  readonly maternal: Variability | null;
  /** In bpm at `TRACE_RATE`, and NaN where there is none. */
  readonly traces: Readonly<Record<'fetal' | 'maternal' | 'baseline', Float64Array>>;
  readonly events: readonly RateEvent[];
  readonly signalLoss: readonly SignalLoss[];
  readonly pairs: readonly IntervalPair[];
  readonly spectrum: Spectrum | null;
}

/** All that the beats alone can tell. */
export function analyseRhythm({ name, durationS, fetal, maternal, segments }: RhythmInput): Rhythm {
  if (durationS > LONGEST_DAYS * 86_400) {
    throw new InputError(
      `${name} spans ${(durationS / 86_400).toFixed(1)} days, and rhythm is measured over ${LONGEST_DAYS} at most. Check its sampling rate, or split it.`,
    );
  }
  const intervalsS = intervalsBeforeS(fetal, segments);
  const maternalIntervalsS = maternal ? intervalsBeforeS(maternal, segments) : new Float64Array(0);
  const trace = rateTrace(fetal, intervalsS, durationS);
  const steady = steadyTrace(trace);
  const baseline = baselineTrace(steady);
  const baselineBpm = finiteOrNull(median(baseline.filter((bpm, tick) => bpm > 0 && trace[tick] > 0)));
  const events = findRateEvents(steady, baseline);
  const signalLoss = findSignalLoss(fetal, intervalsS, segments, durationS);
  const spectrum = intervalSpectrum(fetal, intervalsS);
  const countOf = (kind: RateEvent['kind']): number | null =>
    baselineBpm === null ? null : events.filter((event) => event.kind === kind).length;
  return {
    durationS,
    fetal: {
      baselineBpm,
      accelerationCount: countOf('acceleration'),
      decelerationCount: countOf('deceleration'),
      signalLossPercent: finiteOrNull((100 * sum(signalLoss.map(({ startS, endS }) => endS - startS))) / durationS),
      ...measureVariability(fetal, intervalsS),
      stvMs: shortTermVariationMs(fetal, intervalsS, events),
      lfPowerMs2: spectrum && bandPower(spectrum, FETAL_BANDS_HZ.LF),
      mfPowerMs2: spectrum && bandPower(spectrum, FETAL_BANDS_HZ.MF),
      hfPowerMs2: spectrum && bandPower(spectrum, FETAL_BANDS_HZ.HF),
    },
    maternal: maternal && measureVariability(maternal, maternalIntervalsS),
    traces: {
      fetal: trace,
      maternal: maternal ? rateTrace(maternal, maternalIntervalsS, durationS) : new Float64Array(0),
      baseline,
    },
    events,
    signalLoss,
    pairs: intervalPairs(fetal, intervalsS),
    spectrum,
  };
}

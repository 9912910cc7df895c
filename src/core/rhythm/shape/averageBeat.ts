import { type Beats, firstAtOrAfter } from '../../beats/beats.ts';
import { intervalsBeforeS } from '../../beats/heartRate.ts';
import { WORK_RATE } from '../../extraction/cleanChannels.ts';
import { LOWEST_RATE_HZ, MOST_CHANNELS } from '../../extraction/extractionInput.ts';
import type { Recording } from '../../recording/recording.ts';
import { microvoltsPerUnit } from '../../recording/units.ts';
import { median, rootMeanSquare } from '../../signal/statistics.ts';
import { scaled } from '../../signal/vectors.ts';
import type { RhythmInput } from '../analyseRhythm.ts';
import { type BeatSum, type BeatWindow, meanOfSums, qrsOf, sumsOfOneShape } from './beatSums.ts';
import { maternalTimesS, type Stretch, sumStretch } from './sumStretch.ts';

const STRETCH_S = 30;
/** Twenty minutes are averaged at most, spread over the recording, so a day takes no longer than that. */
const MOST_STRETCHES = 40;
const STRETCHES_TO_CHOOSE_BY = 4;
/** P and T move with the rate, so only beats whose intervals are this close to the usual one are averaged. */
const USUAL_INTERVAL_SHARE = 0.1;
const FEWEST_BEATS = 20;

export interface AverageBeat {
  /** Counted from 1. */
  readonly channel: number;
  readonly channelLabel: string;
  /** `uV`, or the channel's own if that is no voltage. */
  readonly unit: string;
  /** Whether the channel was turned over, to bring the larger QRS peak upright. */
  readonly inverted: boolean;
  readonly beatCount: number;
  readonly rate: number;
  /** The time of the first sample, from the beats' marks. */
  readonly startMs: number;
  readonly samples: Float64Array;
  /** Examples of the noise that is left in `samples`, from the scatter among the beats. */
  readonly noises: readonly Float64Array[];
}

/** The average, or why there is none. */
export type Averaged = AverageBeat | { readonly lack: string };

export interface AverageOptions {
  /** Counted from 1. Without it, the abdominal channel in which the beat is clearest. */
  readonly channel?: number | null;
  /** Awaited after each short piece of work, so that the caller can let other work through. */
  readonly pause?: () => Promise<unknown>;
}

type BeatSets = Pick<RhythmInput, 'fetal' | 'maternal' | 'segments'>;

/** The mean fetal beat in one abdominal channel, with the mother cancelled, in a band that keeps P and T. */
export async function averageBeat(
  recording: Recording,
  sets: BeatSets,
  { channel, pause }: AverageOptions = {},
): Promise<Averaged> {
  const abdominal = recording.channels.flatMap(({ role }, i) => (role === 'abdominal' ? [i + 1] : []));
  if (channel && !abdominal.includes(channel)) return { lack: `channel ${channel} is not an abdominal channel` };
  if (abdominal.length === 0) return { lack: 'the recording has no abdominal channel' };
  if (recording.rate < LOWEST_RATE_HZ) return { lack: `needs a sampling rate of ${LOWEST_RATE_HZ} Hz` };
  const { usual, window } = usualBeats(sets);
  const stretches: Stretch[] = [];
  for (const fetalS of spread(groupIntoStretches(usual, sets.fetal.rate), MOST_STRETCHES)) {
    stretches.push({ fetalS, maternalS: maternalTimesS(recording, abdominal, sets, fetalS) });
    await pause?.();
  }
  const sumChannel = async (number: number, chosen: readonly Stretch[]): Promise<BeatSum[]> => {
    const sums: BeatSum[] = [];
    for (const stretch of chosen) {
      sums.push(...sumStretch(recording, number, stretch, sets.fetal, window));
      await pause?.();
    }
    return sumsOfOneShape(sums, window);
  };

  let best = { number: channel ?? abdominal[0], clarity: 0 };
  for (const number of channel ? [] : abdominal.slice(0, MOST_CHANNELS)) {
    const { samples, noises } = meanOfSums(await sumChannel(number, spread(stretches, STRETCHES_TO_CHOOSE_BY)), window);
    const clarity = rootMeanSquare(qrsOf(samples, window)) / rootMeanSquare(noises.map(rootMeanSquare));
    if (clarity > best.clarity) best = { number, clarity };
  }
  const { samples, noises, beatCount } = meanOfSums(await sumChannel(best.number, stretches), window);
  if (beatCount < FEWEST_BEATS) return { lack: `needs ${FEWEST_BEATS} like beats at the usual rate` };
  const qrs = qrsOf(samples, window);
  const inverted = -Math.min(...qrs) > Math.max(...qrs);
  const { label, unit } = recording.channels[best.number - 1];
  return {
    channel: best.number,
    channelLabel: label,
    unit: microvoltsPerUnit(unit) === undefined ? unit : 'uV',
    inverted,
    beatCount,
    rate: WORK_RATE,
    startMs: (-1000 * window.before) / WORK_RATE,
    samples: scaled(samples, inverted ? -1 : 1),
    noises,
  };
}

/** The beats with a usual interval on both sides, and a window that reaches from before P to after T at that rate. */
function usualBeats({ fetal, segments }: BeatSets): { usual: Float64Array; window: BeatWindow } {
  const intervalsS = intervalsBeforeS(fetal, segments);
  const usualS = median(intervalsS.filter((intervalS) => intervalS > 0)) || 1;
  const isUsual = (index: number): boolean => Math.abs(intervalsS[index] / usualS - 1) <= USUAL_INTERVAL_SHARE;
  return {
    usual: fetal.samples.filter((_, i) => isUsual(i) && isUsual(i + 1)),
    window: {
      before: Math.round(Math.min(0.25, 0.42 * usualS) * WORK_RATE),
      after: Math.round(Math.min(0.45, 0.72 * usualS) * WORK_RATE),
    },
  };
}

function groupIntoStretches(samples: Beats['samples'], rate: number): Float64Array[] {
  const groups: Float64Array[] = [];
  for (let first = 0, end; first < samples.length; first = end) {
    end = firstAtOrAfter(samples, samples[first] + STRETCH_S * rate);
    groups.push(samples.subarray(first, end).map((sample) => sample / rate));
  }
  return groups;
}

function spread<Item>(items: readonly Item[], most: number): Item[] {
  const count = Math.min(most, items.length);
  return Array.from({ length: count }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)]);
}

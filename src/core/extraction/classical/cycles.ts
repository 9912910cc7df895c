import { clamp, median } from '../../signal/statistics.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';
import { medianBeat } from '../maternal/medianBeat.ts';

/** With fewer beats than this, a model of the cycle is only a copy of the signal. */
export const FEWEST_BEATS = 2;
/** The share of a cycle that comes before its R peak. */
const BEFORE_SHARE = 0.38;
/** However slow the heart, its P wave starts and its T wave ends within this time. */
const LONGEST_CYCLE_S = 0.75;
const FADE_SHARE = 0.06;

/** The cycles of one channel, aligned on their R peaks to a fraction of a sample. */
export interface Cycles {
  /** Where a sample is missing, a row holds the median cycle's. */
  readonly rows: readonly Float64Array[];
  /** The index of the R peak in each row. */
  readonly peak: number;
  readonly typical: Float64Array;
}

/** An ECG put together from a model of each of a channel's cycles. It is zero away from the beats. */
export function modelCycles(
  channel: CleanChannel,
  beatsS: readonly number[],
  model: (cycles: Cycles) => readonly Float64Array[],
): Float64Array {
  const ecg = new Float64Array(channel.samples.length);
  if (beatsS.length < FEWEST_BEATS) return ecg;
  const intervalS = median(beatsS.slice(1).map((timeS, k) => timeS - beatsS[k]));
  const length = Math.round(Math.min(intervalS, LONGEST_CYCLE_S) * WORK_RATE);
  const peak = Math.round(BEFORE_SHARE * length);
  const beats = beatsS.map((timeS) => Math.round(timeS * WORK_RATE));
  const typical = medianBeat(channel.samples, beats, peak, length - peak - 1, channel.missing);
  const starts = beatsS.map((timeS) => timeS * WORK_RATE - peak);
  const rows = starts.map((start) => cut(channel, start, typical));
  const fade = typical.map((_, i) => clamp(Math.min(i, length - 1 - i) / (FADE_SHARE * length), 0, 1));
  model({ rows, peak, typical }).forEach((row, k) => {
    const first = Math.ceil(starts[k]);
    const shifted = interpolate(row, first - starts[k], length);
    for (let i = Math.max(0, -first); i < Math.min(length, ecg.length - first); i++)
      ecg[first + i] += fade[i] * shifted[i];
  });
  return ecg;
}

function cut({ samples, missing }: CleanChannel, start: number, typical: Float64Array): Float64Array {
  const row = interpolate(samples, start, typical.length);
  const first = Math.round(start);
  for (let i = 0; i < row.length; i++) {
    const at = first + i;
    if (at < 0 || at >= missing.length || missing[at]) row[i] = typical[i];
  }
  return row;
}

/** Reads `length` samples from a start that lies between two, by Catmull-Rom splines. It is zero near the ends. */
function interpolate(samples: Float64Array, start: number, length: number): Float64Array {
  const first = Math.floor(start);
  const t = start - first;
  const w0 = (-t * (1 - t) ** 2) / 2;
  const w1 = 1 + t * t * (1.5 * t - 2.5);
  const w3 = (-t * t * (1 - t)) / 2;
  const w2 = 1 - w0 - w1 - w3;
  const read = new Float64Array(length);
  for (let i = Math.max(0, 1 - first), end = Math.min(length, samples.length - first - 2); i < end; i++) {
    const at = first + i;
    read[i] = w0 * samples[at - 1] + w1 * samples[at] + w2 * samples[at + 1] + w3 * samples[at + 2];
  }
  return read;
}

import { readAll, signalOf } from '../recording/recording.ts';
import { type Band, bandFilter } from '../signal/biquad.ts';
import { bridgeGaps, findGaps, type Gap } from '../signal/gaps.ts';
import { mainsFilter } from '../signal/mains.ts';
import { resampled } from '../signal/resample.ts';
import { zeroPhaseAllInPlace } from '../signal/zeroPhase.ts';

/** Maternal beats are aligned and cancelled at this rate, whatever the recording's. */
export const WORK_RATE = 500;
export const ECG_BAND_HZ: Band = [3, 120];

/** No live electrode holds one value this long. */
const DEAD_S = 0.25;
/** An extreme value held this long, again and again, is an amplifier at its rail. */
const CLIPPED_S = 0.004;
/** The corners that a gap leaves spread this far through the filters. */
const GAP_MARGIN_S = 0.006;
/** The step where a long gap begins or ends rings for longer. */
const LONG_GAP_MARGIN_S = 0.08;
/** A channel with less signal than this share of the stretch has nothing to learn from. */
const LEAST_PRESENT_SHARE = 0.1;

export interface CleanChannel {
  /** Filtered, at `WORK_RATE`, and finite throughout. */
  readonly samples: Float64Array;
  /** 1 where the source was missing, clipped or dead, so that the sample is made up. */
  readonly missing: Uint8Array;
}

/** Brings the live channels to `WORK_RATE`, band-passed and free of mains hum. Dead channels are left out. */
export function cleanChannels(channels: readonly Float64Array[], rate: number, band = ECG_BAND_HZ): CleanChannel[] {
  const live = channels.flatMap((channel) => bridgeAndResample(channel, rate) ?? []);
  const samples = live.map((channel) => channel.samples);
  zeroPhaseAllInPlace(samples, [...bandFilter(band, WORK_RATE), ...mainsFilter(samples, WORK_RATE)]);
  return live;
}

/** The channel at `WORK_RATE`, unfiltered, or nothing if it is dead. */
export function bridgeAndResample(source: Float64Array, rate: number): CleanChannel | undefined {
  const marked = markHeldValues(source.slice(), rate);
  const gaps = findGaps(marked);
  if (!leavesEnough(gaps, source.length)) return undefined;
  curveOverPeaks(bridgeGaps(marked, gaps), gaps, rate);
  const samples = readAll(resampled(signalOf(marked, rate), WORK_RATE));
  const missing = new Uint8Array(samples.length);
  for (const [start, end] of gaps) {
    const marginS = end - start >= DEAD_S * rate ? LONG_GAP_MARGIN_S : GAP_MARGIN_S;
    missing.fill(
      1,
      Math.max(0, Math.round((start / rate - marginS) * WORK_RATE)),
      Math.round((end / rate + marginS) * WORK_RATE),
    );
  }
  return { samples, missing };
}

/** Whether `cleanChannels` keeps this channel. */
export function isLive(source: Float64Array, rate: number): boolean {
  return leavesEnough(findGaps(markHeldValues(source.slice(), rate)), source.length);
}

function leavesEnough(gaps: readonly Gap[], length: number): boolean {
  return gaps.reduce((total, [start, end]) => total + end - start, 0) < (1 - LEAST_PRESENT_SHARE) * length;
}

/** Turns dead and clipped stretches into missing samples. */
function markHeldValues(samples: Float64Array, rate: number): Float64Array {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let i = 0; i < samples.length; i++) {
    if (samples[i] < lowest) lowest = samples[i];
    if (samples[i] > highest) highest = samples[i];
  }
  const clipped = Math.max(2, CLIPPED_S * rate);
  for (let start = 0, end = 1; end <= samples.length; end++) {
    const value = samples[start];
    if (end < samples.length && samples[end] === value) continue;
    const held = end - start;
    if (held >= clipped && (held >= DEAD_S * rate || value === lowest || value === highest))
      samples.fill(NaN, start, end);
    start = end;
  }
  return samples;
}

/** A short gap is often the tip of a maternal QRS: a cubic that keeps both slopes leaves no corner there. */
function curveOverPeaks(samples: Float64Array, gaps: readonly Gap[], rate: number): void {
  for (const [start, end] of gaps) {
    if (start < 2 || end + 2 > samples.length || end - start > 0.04 * rate) continue;
    const span = end - start + 1;
    const chord = (samples[end] - samples[start - 1]) / span;
    const entering = samples[start - 1] - samples[start - 2] - chord;
    const leaving = samples[end + 1] - samples[end] - chord;
    for (let i = start; i < end; i++) {
      const along = (i - start + 1) / span;
      samples[i] += span * along * (1 - along) * (entering * (1 - along) - leaving * along);
    }
  }
}

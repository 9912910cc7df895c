import { withKernels } from '../kernels/withKernels.ts';
import { readAll } from '../recording/recording.ts';
import { type Band, bandFilter } from '../signal/biquad.ts';
import { bridgeGaps, type Gap } from '../signal/gaps.ts';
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
  const gaps = findUnrecorded(source, rate);
  if (!leavesEnough(gaps, source.length)) return undefined;
  const bridged = bridgeGaps(source.slice(), gaps);
  curveOverPeaks(bridged, gaps, rate);
  const samples = readAll(
    resampled({ rate, length: bridged.length, read: (start, end) => bridged.subarray(start, end) }, WORK_RATE),
  );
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
  return leavesEnough(findUnrecorded(source, rate), source.length);
}

function leavesEnough(gaps: readonly Gap[], length: number): boolean {
  return gaps.reduce((total, [start, end]) => total + end - start, 0) < (1 - LEAST_PRESENT_SHARE) * length;
}

/** The stretches that are missing, dead or clipped. */
function findUnrecorded(samples: Float64Array, rate: number): Gap[] {
  const edges = withKernels((kernels, heap) =>
    heap.integers(kernels.findUnrecorded(heap.putDoubles(samples), Math.max(2, CLIPPED_S * rate), DEAD_S * rate)),
  );
  return Array.from({ length: edges.length / 2 }, (_, n) => [edges[2 * n], edges[2 * n + 1]]);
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

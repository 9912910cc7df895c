import { withKernels } from '../../kernels/withKernels.ts';
import { clamp, median } from '../../signal/statistics.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';

const QRS_WIDTH_S = 0.06;
const FETAL_REACH_S = 0.02;

/** The stretch of a maternal cycle that is fitted, in samples around the R peak. */
interface Window {
  readonly before: number;
  readonly after: number;
  /** Near 1 over the QRS and 0 elsewhere. */
  readonly qrs: Float64Array;
  readonly taper: Float64Array;
}

/**
 * The channel without the mother. Each of her beats is fitted with a few shapes: the P wave, the QRS, its slope, the
 * T wave, and the main way in which her QRS varies. Missing samples take no part in a fit, and come out as zero.
 * The fetal beats in `sparedS` take no part either, or a fit would take those that fall on her QRS away with it.
 */
export function cancelMaternalEcg(
  { samples, missing }: CleanChannel,
  beatsS: readonly number[],
  sparedS: readonly number[] = [],
): Float64Array {
  const unused = missing.slice();
  for (const timeS of sparedS) {
    unused.fill(
      1,
      Math.max(0, Math.round((timeS - FETAL_REACH_S) * WORK_RATE)),
      Math.round((timeS + FETAL_REACH_S) * WORK_RATE),
    );
  }
  const residual = withKernels((kernels, heap) => {
    const rest = heap.putDoubles(samples);
    if (beatsS.length < 2) return heap.doubles(rest);
    const peaks = beatsS.map((timeS) => Math.round(timeS * WORK_RATE));
    const { before, after, qrs, taper } = cycleWindow(peaks);
    const beats = heap.putIntegers(peaks);
    const typical = kernels.medianBeat(rest, beats, before, after, heap.putBytes(missing));
    kernels.subtractCycles(
      rest,
      heap.putBytes(unused),
      beats,
      before,
      typical,
      heap.putDoubles(qrs),
      heap.putDoubles(taper),
    );
    return heap.doubles(rest);
  });
  for (let i = missing.indexOf(1); i >= 0; i = missing.indexOf(1, i + 1)) residual[i] = 0;
  return residual;
}

function cycleWindow(beats: readonly number[]): Window {
  const interval = median(beats.slice(1).map((beat, k) => beat - beats[k]));
  const before = Math.round(Math.min(0.25 * WORK_RATE, 0.36 * interval));
  const after = Math.round(Math.min(0.45 * WORK_RATE, 0.62 * interval));
  const length = before + after + 1;
  const qrs = Float64Array.from({ length }, (_, i) => Math.exp(-(((i - before) / (QRS_WIDTH_S * WORK_RATE)) ** 4)));
  const taper = qrs.map(
    (_, i) => Math.sin((Math.PI / 2) * clamp(Math.min(i, length - 1 - i) / (0.06 * length), 0, 1)) ** 2,
  );
  return { before, after, qrs, taper };
}

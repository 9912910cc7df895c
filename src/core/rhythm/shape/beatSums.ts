import { WORK_RATE } from '../../extraction/cleanChannels.ts';
import { correlation, sum } from '../../signal/statistics.ts';
import { addScaled, indexOfMax, scaled } from '../../signal/vectors.ts';

/** Marks from another lead may lie this far from the QRS. */
const QRS_REACH = Math.round(0.04 * WORK_RATE);
/** A fetus that turns shows another QRS, and an average of both would be neither. */
const SAME_SHAPE_CORRELATION = 0.85;

/** What is cut around each beat, in samples at `WORK_RATE`. */
export interface BeatWindow {
  readonly before: number;
  readonly after: number;
}

/** The beats of one stretch. Alternate beats go to each half, so that the halves differ by noise alone. */
export interface BeatSum {
  readonly halves: readonly { readonly total: Float64Array; readonly weight: number }[];
  readonly beatCount: number;
}

export function qrsOf(samples: Float64Array, { before }: BeatWindow): Float64Array {
  return samples.subarray(Math.max(0, before - QRS_REACH), before + QRS_REACH + 1);
}

/** The largest group of stretches whose QRS is alike. */
export function sumsOfOneShape(sums: readonly BeatSum[], window: BeatWindow): BeatSum[] {
  const shapes = sums.map((each) => qrsOf(meanOfSums([each], window).samples, window));
  const groups = shapes.map((shape) => sums.filter((_, i) => correlation(shape, shapes[i]) >= SAME_SHAPE_CORRELATION));
  return groups[indexOfMax(groups.map((group) => sum(group.map(({ beatCount }) => beatCount))))] ?? [];
}

export function meanOfSums(
  sums: readonly BeatSum[],
  { before, after }: BeatWindow,
): { samples: Float64Array; noise: Float64Array; beatCount: number } {
  const [even, odd] = [0, 1].map((half) => {
    const total = new Float64Array(before + after + 1);
    for (const { halves } of sums) addScaled(total, halves[half].total, 1);
    return scaled(total, 0.5 / sum(sums.map(({ halves }) => halves[half].weight)));
  });
  return {
    samples: addScaled(even.slice(), odd, 1),
    noise: addScaled(even, odd, -1),
    beatCount: sum(sums.map(({ beatCount }) => beatCount)),
  };
}

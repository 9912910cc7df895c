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

/** The scatter of this many parts tells the noise in their mean to within about a quarter. */
export const PART_COUNT = 8;

/** The beats of one stretch, in parts that differ by noise alone. */
export interface BeatSum {
  readonly parts: readonly { readonly total: Float64Array; readonly weight: number }[];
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
): { samples: Float64Array; noises: Float64Array[]; beatCount: number } {
  const totalOf = (parts: BeatSum['parts']): BeatSum['parts'][number] => ({
    total: parts.reduce(
      (total, part) => addScaled(total, part.total, 1),
      new Float64Array(before + after + 1) as Float64Array,
    ),
    weight: sum(parts.map(({ weight }) => weight)),
  });
  const parts = Array.from({ length: PART_COUNT }, (_, k) => totalOf(sums.map((each) => each.parts[k])));
  const whole = totalOf(parts);
  const samples = scaled(whole.total, 1 / whole.weight);
  const toStandardError = PART_COUNT / Math.sqrt(PART_COUNT - 1) / whole.weight;
  return {
    samples,
    noises: parts.map(({ total, weight }) => scaled(addScaled(total, samples, -weight), toStandardError)),
    beatCount: sum(sums.map(({ beatCount }) => beatCount)),
  };
}

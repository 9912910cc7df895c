import { seededRandom } from '../signal/random.ts';
import { mean, quantile } from '../signal/statistics.ts';

/** One recording's score, and whose recording it is. */
export interface SubjectValue {
  readonly subject: string;
  readonly value: number | null;
}

export interface MeanInterval {
  /** The mean of the subjects' own means, so that a subject with many recordings weighs no more than another. */
  readonly mean: number;
  /** Null for a single subject, who says nothing about the spread. */
  readonly interval: readonly [low: number, high: number] | null;
  readonly subjects: number;
}

export interface BootstrapOptions {
  readonly seed?: number;
  readonly level?: number;
  readonly resamples?: number;
}

/**
 * The percentile bootstrap. It draws whole subjects, since the recordings of one are not independent. Null values are
 * passed over, and the result is null if no others remain.
 */
export function bootstrapMean(
  values: readonly SubjectValue[],
  { seed = 1, level = 0.95, resamples = 10_000 }: BootstrapOptions = {},
): MeanInterval | null {
  const known = values.flatMap(({ subject, value }) =>
    value !== null && Number.isFinite(value) ? { subject, value } : [],
  );
  // Sorted, so that the order of the recordings does not change the interval.
  const means = [...Map.groupBy(known, ({ subject }) => subject).values()]
    .map((own) => mean(own.map(({ value }) => value)))
    .sort((a, b) => a - b);
  if (means.length === 0) return null;
  const random = seededRandom(seed);
  const resampled = Float64Array.from({ length: resamples }, () => {
    let total = 0;
    for (let draw = 0; draw < means.length; draw++) total += means[random.index(means.length)];
    return total / means.length;
  });
  return {
    mean: mean(means),
    interval: means.length > 1 ? [quantile(resampled, (1 - level) / 2), quantile(resampled, (1 + level) / 2)] : null,
    subjects: means.length,
  };
}

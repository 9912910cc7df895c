import { sum } from '../signal/statistics.ts';

/**
 * Agreement beyond chance. `counts[i][j]` is how often the first rater chose category i and the second j. It is null
 * where chance alone would give full agreement: with no ratings, or with one category only.
 */
export function cohensKappa(counts: readonly (readonly number[])[]): number | null {
  const total = sum(counts.map((row) => sum(row)));
  const agreed = sum(counts.map((row, i) => row[i]));
  const byChance = sum(counts.map((row, i) => sum(row) * sum(counts.map((other) => other[i]))));
  return total ** 2 === byChance ? null : (total * agreed - byChance) / (total ** 2 - byChance);
}

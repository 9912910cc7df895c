/** Each is NaN where there is nothing to measure. */

type Values = readonly number[] | Float64Array;

export function mean(values: Values): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

export function rootMeanSquare(values: Values): number {
  return Math.sqrt(meanProduct(values, values));
}

/** With `n - 1` in the denominator. */
export function sampleDeviation(values: Values): number {
  return rootMeanSquare(centred(values)) * Math.sqrt(values.length / (values.length - 1));
}

/** Pearson's coefficient, from -1 to 1. */
export function correlation(a: Values, b: Values): number {
  const [x, y] = [centred(a), centred(b)];
  return meanProduct(x, y) / (rootMeanSquare(x) * rootMeanSquare(y));
}

/** Interpolates between neighbouring values, as NumPy does by default. */
export function quantile(values: Values, share: number): number {
  const sorted = Float64Array.from(values).sort();
  const position = share * (sorted.length - 1);
  const [low, high] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return low + (high - low) * (position - Math.floor(position));
}

/** Scores give null for what cannot be computed, since JSON holds neither NaN nor infinity. */
export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** The first value is taken off first, so that a constant gives exact zeros and not rounding errors. */
export function centred(values: Values): Float64Array {
  const shifted = new Float64Array(values).map((value) => value - values[0]);
  const middle = mean(shifted);
  return shifted.map((value) => value - middle);
}

function meanProduct(a: Values, b: Values): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum / a.length;
}

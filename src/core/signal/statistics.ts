/** Each measure is NaN where there is nothing to measure. */

type Values = ArrayLike<number>;

/** Interpolates between neighbouring values, as NumPy does by default. */
export function quantile(values: Values, share: number): number {
  const sorted = new Float64Array(values).sort();
  const position = share * (sorted.length - 1);
  const [low, high] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return low + (high - low) * (position - Math.floor(position));
}

export function median(values: Values): number {
  return quantile(values, 0.5);
}

/** A quantile of the magnitudes, taken from an even sample of them: enough to set a scale. */
export function magnitudeQuantile(values: Float64Array, share: number): number {
  const stride = Math.floor(values.length / 4000) | 1;
  const sample = new Float64Array(Math.ceil(values.length / stride));
  for (let i = 0; i < sample.length; i++) sample[i] = Math.abs(values[i * stride]);
  return selectInPlace(sample, Math.round(share * (sample.length - 1)));
}

/** Quickselect: the value of the given rank. It reorders `values`. */
export function selectInPlace(values: Float64Array, rank: number): number {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return values[rank] ?? NaN;
}

export function sum(values: Values): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: Values): number {
  return sum(values) / values.length;
}

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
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

/** Results give null for what cannot be computed, since JSON holds neither NaN nor infinity. */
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
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total / a.length;
}

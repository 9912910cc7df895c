/** The value at `share` (0 to 1) of the sorted values, or NaN if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  return selectInPlace(new Float64Array(values), Math.round(share * (values.length - 1)));
}

export function median(values: ArrayLike<number>): number {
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

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** The minimum and maximum of each run of `size` values, interleaved. A run with only missing values gives NaN. */
export function minMax(values: Float64Array | Float32Array, size: number): Float32Array {
  const pairs = new Float32Array(2 * Math.ceil(values.length / size));
  for (let start = 0, at = 0; start < values.length; start += size, at += 2) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = start, end = Math.min(values.length, start + size); i < end; i++) {
      if (values[i] < low) low = values[i];
      if (values[i] > high) high = values[i];
    }
    pairs[at] = low <= high ? low : NaN;
    pairs[at + 1] = low <= high ? high : NaN;
  }
  return pairs;
}

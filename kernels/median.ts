import { Bytes, copyOf, Doubles, Integers, unfilled, zeros } from './List';

/** Quickselect: the value of the given rank among the first `count`, which it reorders. */
export function selectInPlace(values: Doubles, count: i32, rank: i32): f64 {
  let low = 0;
  let high = count;
  while (high - low > 1) {
    const a = values[low];
    const b = values[(low + high) >> 1];
    const pivot = max(min(a, b), min(max(a, b), values[high - 1]));
    let split = moveForward(values, low, high, pivot, false);
    if (split === low) {
      split = moveForward(values, low, high, pivot, true);
      if (rank < split || split === low) return pivot;
    }
    if (rank < split) high = split;
    else low = split;
  }
  return values[rank];
}

/** Puts the values under the pivot first, and returns where they end. It has no branch that could be mispredicted. */
function moveForward(values: Doubles, low: i32, high: i32, pivot: f64, orEqual: bool): i32 {
  let split = low;
  for (let i = low; i < high; i++) {
    const value = values[i];
    values[i] = values[split];
    values[split] = value;
    split += i32(orEqual ? value <= pivot : value < pivot);
  }
  return split;
}

export function median(values: Doubles): f64 {
  const count = values.length;
  const copy = copyOf(values);
  return (selectInPlace(copy, count, (count - 1) >> 1) + selectInPlace(copy, count, count >> 1)) / 2;
}

/** The kernels' own `magnitudeQuantile`: see src/core/signal/statistics.ts. */
export function magnitudeQuantile(values: Doubles, share: f64): f64 {
  const stride = (values.length / 4000) | 1;
  const count = (values.length + stride - 1) / stride;
  const sample = unfilled<f64>(count);
  for (let i = 0; i < count; i++) sample[i] = abs(values[i * stride]);
  return count > 0 ? selectInPlace(sample, count, i32(share * (count - 1) + 0.5)) : NaN;
}

/** The sample-by-sample median of the stretches `[beat - before, beat + after]`, without the missing samples. */
export function medianBeat(samples: Doubles, beats: Integers, before: i32, after: i32, missing: Bytes): Doubles {
  const column = unfilled<f64>(beats.length);
  const shape = zeros<f64>(before + after + 1);
  for (let k = 0; k < shape.length; k++) {
    let count = gather(column, samples, beats, k - before, missing, 1);
    // A peak that is nearly always clipped is better guessed from its bridges than from a few odd beats.
    if (8 * count < beats.length) count = gather(column, samples, beats, k - before, missing, 0);
    if (count > 0) shape[k] = selectInPlace(column, count, count >> 1);
  }
  return shape;
}

function gather(column: Doubles, samples: Doubles, beats: Integers, offset: i32, missing: Bytes, skips: i32): i32 {
  let count = 0;
  for (let n = 0, length = samples.length; n < beats.length; n++) {
    const at = beats[n] + offset;
    if (at < 0 || at >= length) continue;
    column[count] = samples[at];
    count += 1 - (skips & i32(missing[at] !== 0));
  }
  return count;
}

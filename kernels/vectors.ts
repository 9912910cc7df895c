import { Channels, Doubles, unfilled, zeros } from './List';
import { addProduct, laneSum } from './pairs';

/** The sum of products of the `count` doubles at two addresses. */
export function dotAt(a: usize, b: usize, count: i32): f64 {
  let low = f64x2.splat(0);
  let high = low;
  for (; count >= 4; count -= 4, a += 32, b += 32) {
    low = addProduct(low, v128.load(a), v128.load(b));
    high = addProduct(high, v128.load(a, 16), v128.load(b, 16));
  }
  let total = laneSum(f64x2.add(low, high));
  for (; count > 0; count--, a += 8, b += 8) total += load<f64>(a) * load<f64>(b);
  return total;
}

export function dot(a: Doubles, b: Doubles): f64 {
  return dotAt(a.address(0), b.address(0), a.length);
}

export function addScaledAt(target: usize, source: usize, scale: f64, count: i32): void {
  const scales = f64x2.splat(scale);
  for (; count >= 2; count -= 2, target += 16, source += 16) {
    v128.store(target, addProduct(v128.load(target), scales, v128.load(source)));
  }
  if (count > 0) store<f64>(target, load<f64>(target) + scale * load<f64>(source));
}

export function addScaled(target: Doubles, source: Doubles, scale: f64): void {
  addScaledAt(target.address(0), source.address(0), scale, target.length);
}

export function rescale(values: Doubles, scale: f64): void {
  const scales = f64x2.splat(scale);
  for (let i = 0, length = values.length; i < length; i += 2) values.putPair(i, f64x2.mul(values.pair(i), scales));
}

export function mix(channels: Channels, weights: Doubles): Doubles {
  const mixed = zeros<f64>(channels[0].length);
  for (let c = 0; c < channels.length; c++) addScaled(mixed, channels[c], weights[c]);
  return mixed;
}

/** The mean products of channels whose means are zero. */
export function covariance(channels: Channels): Doubles {
  const size = channels.length;
  const matrix = unfilled<f64>(size * size);
  for (let c = 0; c < size; c++) {
    for (let d = 0; d <= c; d++) {
      const product = dot(channels[c], channels[d]) / channels[c].length;
      matrix[c * size + d] = product;
      matrix[d * size + c] = product;
    }
  }
  return matrix;
}

/** The mean within `reach` samples either side of each sample. */
export function movingMean(samples: Doubles, reach: i32): Doubles {
  const length = samples.length;
  const running = unfilled<f64>(length + 1);
  let total: f64 = 0;
  running[0] = 0;
  for (let i = 0; i < length; i++) {
    total += samples[i];
    running[i + 1] = total;
  }
  const means = unfilled<f64>(length);
  const widths = f64x2.splat(2 * reach + 1);
  for (let i = 0; i < length; i++) {
    for (; i >= reach && i + reach + 2 < length; i += 2) {
      means.putPair(i, f64x2.div(f64x2.sub(running.pair(i + reach + 1), running.pair(i - reach)), widths));
    }
    const from = max(0, i - reach);
    const to = min(length, i + reach + 1);
    means[i] = (running[to] - running[from]) / (to - from);
  }
  return means;
}

/** Adds to `output[from..to)` the samples' correlation with a shape centred on each; outside the samples is zero. */
export function addCorrelation(output: Doubles, samples: Doubles, shape: Doubles, from: i32, to: i32): void {
  const taps = shape.length;
  const length = samples.length;
  for (let i = from; i < to;) {
    const first = i - (taps >> 1);
    if (first >= 0 && first + taps + 9 <= length && i + 10 <= to) {
      addTenCorrelations(output.address(i), samples.address(first), shape);
      i += 10;
    } else {
      const skipped = max(0, -first);
      const count = min(taps, length - first) - skipped;
      output[i] += dotAt(shape.address(skipped), samples.address(first + skipped), count);
      i++;
    }
  }
}

/** Ten outputs share each tap, and their sums need not wait for each other. */
function addTenCorrelations(output: usize, samples: usize, shape: Doubles): void {
  let a = v128.load(output);
  let b = v128.load(output, 16);
  let c = v128.load(output, 32);
  let d = v128.load(output, 48);
  let e = v128.load(output, 64);
  for (let k = 0, taps = shape.length; k < taps; k++, samples += 8) {
    const tap = shape.twice(k);
    a = addProduct(a, tap, v128.load(samples));
    b = addProduct(b, tap, v128.load(samples, 16));
    c = addProduct(c, tap, v128.load(samples, 32));
    d = addProduct(d, tap, v128.load(samples, 48));
    e = addProduct(e, tap, v128.load(samples, 64));
  }
  v128.store(output, a);
  v128.store(output, b, 16);
  v128.store(output, c, 32);
  v128.store(output, d, 48);
  v128.store(output, e, 64);
}

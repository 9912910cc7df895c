import { Channels, Doubles, dropAbove, stackTop, unfilled, zeros } from './List';
import { addProduct, laneSum } from './pairs';
import { addScaled, addScaledAt, dotAt, rescale } from './vectors';

/** So many samples of each component stay in the fastest cache. */
const CHUNK = 256;

/** One fixed-point step of FastICA from `weights`. Its contrast, the derivative of sqrt(1 + y²), suits spikes. */
export function fastIcaStep(white: Channels, weights: Doubles): Doubles {
  const size = white.length;
  const length = white[0].length;
  const moments = zeros<f64>(size);
  const top = stackTop();
  const squashed = unfilled<f64>(CHUNK);
  const ones = f64x2.splat(1);
  // The zero that pads an odd length has a slope of 1.
  let slopes = f64x2(0, -f64(length & 1));
  for (let from = 0; from < length; from += CHUNK) {
    const count = min(CHUNK, length - from);
    memory.fill(squashed.address(0), 0, 8 * CHUNK);
    for (let c = 0; c < size; c++) addScaledAt(squashed.address(0), white[c].address(from), weights[c], count);
    for (let i = 0; i < count; i += 2) {
      const y = squashed.pair(i);
      const shrink = f64x2.div(ones, f64x2.sqrt(addProduct(ones, y, y)));
      squashed.putPair(i, f64x2.mul(y, shrink));
      slopes = addProduct(slopes, shrink, f64x2.mul(shrink, shrink));
    }
    for (let c = 0; c < size; c++) moments[c] += dotAt(white[c].address(from), squashed.address(0), count);
  }
  dropAbove(top);
  addScaled(moments, weights, -laneSum(slopes));
  rescale(moments, 1 / f64(length));
  return moments;
}

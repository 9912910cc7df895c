import { Channels, Doubles } from './List';
import { addProduct, gatherPair } from './pairs';

/** b0, b1, b2, a1 and a2. */
const COEFFICIENTS = 5;

/** Filters channels of one length in place, forward and then backward, by an even number of sections. */
export function zeroPhase(channels: Channels, filter: Doubles): void {
  for (let c = 0; c < channels.length; c += 2) {
    const second = channels[min(c + 1, channels.length - 1)];
    for (let step = 1; step >= -1; step -= 2) {
      for (let at = 0; at < filter.length; at += 2 * COEFFICIENTS) runSections(channels[c], second, filter, at, step);
    }
  }
}

/**
 * Two sections on two channels cost little more than one on one, which waits on its own feedback. A pass starts as if
 * its first sample had always been there.
 */
function runSections(first: Doubles, second: Doubles, filter: Doubles, at: i32, step: i32): void {
  const next = at + COEFFICIENTS;
  const a1 = f64x2.neg(filter.twice(at + 3));
  const a2 = f64x2.neg(filter.twice(at + 4));
  const c1 = f64x2.neg(filter.twice(next + 3));
  const c2 = f64x2.neg(filter.twice(next + 4));
  let i = step > 0 ? 0 : first.length - 1;
  let x1 = gatherPair(first.address(i), second.address(i));
  let y1 = f64x2.mul(x1, steadyGain(filter, at));
  let z1 = f64x2.mul(y1, steadyGain(filter, next));
  let x2 = x1;
  let y2 = y1;
  let z2 = z1;
  // The offset keeps a decaying tail out of the subnormal numbers, which are many times slower.
  const offset = f64x2.splat(1e-100);
  for (let left = first.length; left > 0; left--, i += step) {
    const x = f64x2.add(gatherPair(first.address(i), second.address(i)), offset);
    const y = addProduct(addProduct(feedForward(filter, at, x, x1, x2), a2, y2), a1, y1);
    const z = addProduct(addProduct(feedForward(filter, next, y, y1, y2), c2, z2), c1, z1);
    v128.store64_lane(first.address(i), z, 0);
    v128.store64_lane(second.address(i), z, 1);
    x2 = x1;
    x1 = x;
    y2 = y1;
    y1 = y;
    z2 = z1;
    z1 = z;
  }
}

function feedForward(filter: Doubles, at: i32, now: v128, last: v128, earlier: v128): v128 {
  const recent = addProduct(f64x2.mul(filter.twice(at), now), filter.twice(at + 1), last);
  return addProduct(recent, filter.twice(at + 2), earlier);
}

function steadyGain(filter: Doubles, at: i32): v128 {
  return f64x2.splat((filter[at] + filter[at + 1] + filter[at + 2]) / (1 + filter[at + 3] + filter[at + 4]));
}

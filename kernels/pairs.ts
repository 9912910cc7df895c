/** Arithmetic on two doubles at once. */

/** `a + b * c`, rounded twice on every processor. */
export function addProduct(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, c));
}

export function laneSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function gatherPair(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** Adding this leaves a number's nearest integer in its lowest bits. */
const ROUNDER: f64 = 6755399441055744;
/** Lower powers count as this one, so that no product of two results is a subnormal number, which is slow. */
const LOWEST_POWER: f64 = -300;

/** The exponential to 12 digits, of powers under 700. */
export function expPair(powers: v128): v128 {
  const x = f64x2.pmax(powers, f64x2.splat(LOWEST_POWER));
  const shifted = addProduct(f64x2.splat(ROUNDER), x, f64x2.splat(Math.LOG2E));
  const r = addProduct(x, f64x2.sub(shifted, f64x2.splat(ROUNDER)), f64x2.splat(-Math.LN2));
  // Taylor's series of what is left, grouped so that its terms need not wait for each other.
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const low = addProduct(line(r, 1, 1), r2, line(r, 1.0 / 2, 1.0 / 6));
  const middle = addProduct(line(r, 1.0 / 24, 1.0 / 120), r2, line(r, 1.0 / 720, 1.0 / 5040));
  const high = addProduct(line(r, 1.0 / 40320, 1.0 / 362880), r2, f64x2.splat(1.0 / 3628800));
  const series = addProduct(low, r4, addProduct(middle, r4, high));
  return f64x2.mul(series, i64x2.shl(i64x2.add(shifted, i64x2.splat(1023)), 52));
}

function line(x: v128, offset: f64, slope: f64): v128 {
  return addProduct(f64x2.splat(offset), x, f64x2.splat(slope));
}

import { Doubles } from './List';
import { gatherPair } from './pairs';

/**
 * Inverts, in place, the positive semi-definite matrices at two addresses, which may be the same, by sweeping each
 * pivot. A row that depends on earlier ones, or is zero, comes out as zeros. `work` has room for both.
 */
export function invertTwo(first: usize, second: usize, size: i32, work: Doubles): void {
  const cells = size * size;
  const row = 2 * size;
  for (let k = 0; k < cells; k++) work.putPair(2 * k, gatherPair(first + 8 * k, second + 8 * k));
  let largest = f64x2.splat(0);
  for (let p = 0; p < row; p += 2) largest = f64x2.pmax(largest, work.pair(p * size + p));
  const least = f64x2.mul(largest, f64x2.splat(1e-13));
  for (let p = 0; p < row; p += 2) {
    const pivotRow = p * size;
    const pivot = work.pair(pivotRow + p);
    const scale = v128.and(f64x2.div(f64x2.splat(1), pivot), f64x2.gt(pivot, least));
    work.putPair(pivotRow + p, f64x2.splat(1));
    for (let j = 0; j < row; j += 2) work.putPair(pivotRow + j, f64x2.mul(work.pair(pivotRow + j), scale));
    for (let at = 0; at < 2 * cells; at += row) {
      if (at === pivotRow) continue;
      const factor = f64x2.neg(work.pair(at + p));
      work.putPair(at + p, f64x2.splat(0));
      for (let j = 0; j < row; j += 2) work.addPair(at + j, f64x2.mul(factor, work.pair(pivotRow + j)));
    }
  }
  for (let k = 0; k < cells; k++) {
    store<f64>(first + 8 * k, work[2 * k]);
    store<f64>(second + 8 * k, work[2 * k + 1]);
  }
}

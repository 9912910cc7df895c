import { Lattice } from './lattice';
import { Doubles, Integers, reserve, unfilled } from './List';
import { addProduct, gatherPair } from './pairs';

/**
 * Joins the links into one candidate with the links out of it, where both passes spend their time. Four links out are
 * worked on at once, against a table of changes that is wide enough to need no test of its bounds.
 */
@unmanaged
export class Junction {
  lattice!: Lattice;
  /** The address of the table's entry for no change. */
  middle: usize;
  /** In bytes of the table, how far a change is still ordinary. */
  reach: i32;
  /** The candidates that the last one links to are `[firstTarget, endTarget)`. */
  firstTarget: i32;
  endTarget: i32;
  outLinks!: Integers;
  /** Steps in bytes of the table, shortest first. */
  outOffsets!: Integers;
  outValues!: Doubles;
  inOffsets!: Integers;
  inValues!: Doubles;

  /** `byChange` has a value for each ordinary change. Any other, of up to `mostSteps`, has the value `beyond`. */
  static over(lattice: Lattice, byChange: Doubles, beyond: f64, mostSteps: i32): Junction {
    const table = unfilled<f64>(2 * mostSteps + 1);
    for (let change = 0; change <= mostSteps; change++) {
      const value = change < byChange.length ? byChange[change] : beyond;
      table[mostSteps - change] = value;
      table[mostSteps + change] = value;
    }
    const count = lattice.timesS.length;
    const junction = changetype<Junction>(reserve(1, offsetof<Junction>()));
    junction.lattice = lattice;
    junction.middle = table.address(mostSteps);
    junction.reach = 8 * byChange.length;
    junction.firstTarget = 0;
    junction.endTarget = 0;
    junction.outLinks = unfilled<i32>(count);
    junction.outOffsets = unfilled<i32>(count);
    junction.outValues = unfilled<f64>(count);
    junction.inOffsets = unfilled<i32>(count);
    junction.inValues = unfilled<f64>(count);
    return junction;
  }

  @inline valueOfChange(steps: i32): f64 {
    return load<f64>(this.middle + 8 * steps);
  }

  /** Moves on to a later candidate, and keeps those links into it whose value is over `least`. Returns how many go out. */
  moveTo(source: i32, linkValues: Doubles, least: f64): i32 {
    const firstLink = this.lattice.firstLink;
    const firstSource = this.lattice.firstSource;
    const linkSteps = this.lattice.linkSteps;
    const count = firstSource.length;
    let from = this.firstTarget;
    let to = this.endTarget;
    while (from < count && firstSource[from] + firstLink[from + 1] - firstLink[from] <= source) from++;
    while (to < count && firstSource[to] <= source) to++;
    this.firstTarget = from;
    this.endTarget = to;
    const outCount = to - from;
    if (outCount <= 0) return 0;

    const outLinks = this.outLinks;
    const outOffsets = this.outOffsets;
    for (let k = 0; k < outCount; k++) {
      const link = firstLink[from + k] + source - firstSource[from + k];
      outLinks[k] = link;
      outOffsets[k] = 8 * linkSteps[link];
    }
    outOffsets.putPair(outCount, i32x4.splat(outOffsets[outCount - 1]));

    const inOffsets = this.inOffsets;
    const inValues = this.inValues;
    let inCount = 0;
    for (let link = firstLink[source + 1] - 1, first = firstLink[source]; link >= first; link--) {
      inOffsets[inCount] = 8 * linkSteps[link];
      inValues[inCount] = linkValues[link];
      inCount += i32(linkValues[link] > least);
    }
    inOffsets[inCount] = i32.MAX_VALUE;
    return outCount;
  }

  /**
   * Sets `outValues`. From `start`, it sums the products of each link in and its change's value; or, with `isViterbi`,
   * it keeps the highest of their sums.
   */
  @inline cross(outCount: i32, start: f64, isViterbi: bool): void {
    const inOffsets = this.inOffsets;
    const inValues = this.inValues;
    const outOffsets = this.outOffsets;
    const middle = this.middle;
    const reach = this.reach;
    for (let k = 0, firstNear = 0; k < outCount; k += 4) {
      const a = middle + outOffsets[k];
      const b = middle + outOffsets[k + 1];
      const c = middle + outOffsets[k + 2];
      const d = middle + outOffsets[k + 3];
      const farthest = outOffsets[k + 3] + reach;
      while (inOffsets[firstNear] <= outOffsets[k] - reach) firstNear++;
      let low = f64x2.splat(start);
      let high = low;
      for (let n = firstNear; inOffsets[n] < farthest; n++) {
        const offset = inOffsets[n];
        const value = inValues.twice(n);
        const lowChanges = gatherPair(a - offset, b - offset);
        const highChanges = gatherPair(c - offset, d - offset);
        low = isViterbi ? f64x2.pmax(low, f64x2.add(value, lowChanges)) : addProduct(low, value, lowChanges);
        high = isViterbi ? f64x2.pmax(high, f64x2.add(value, highChanges)) : addProduct(high, value, highChanges);
      }
      this.outValues.putPair(k, low);
      this.outValues.putPair(k + 2, high);
    }
  }
}

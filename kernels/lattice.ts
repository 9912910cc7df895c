/** See src/core/extraction/tracking for what each part of a lattice means. */
import { both, Doubles, Integers, List, reserve, unfilled, zeros } from './List';
import { expPair, laneSum } from './pairs';

@unmanaged
export class Lattice {
  timesS!: Doubles;
  gains!: Doubles;
  firstLink!: Integers;
  firstSource!: Integers;
  linkSteps!: Integers;
  linkGains!: Doubles;
  openingDensity: f64;
  jumpDensity: f64;
  durationS: f64;
  longestS: f64;
  restartCost: f64;

  /** What it costs to start a train this long after the stretch begins, or to end one this long before it ends. */
  edgeCost(silenceS: f64): f64 {
    return silenceS > this.longestS ? this.restartCost / 2 : 3 * (silenceS / this.longestS);
  }
}

export function assembleLattice(
  timesS: Doubles,
  gains: Doubles,
  firstLink: Integers,
  firstSource: Integers,
  linkSteps: Integers,
  linkGains: Doubles,
  openingDensity: f64,
  jumpDensity: f64,
  durationS: f64,
  longestS: f64,
  restartCost: f64,
): Lattice {
  const lattice = changetype<Lattice>(reserve(1, offsetof<Lattice>()));
  lattice.timesS = timesS;
  lattice.gains = gains;
  lattice.firstLink = firstLink;
  lattice.firstSource = firstSource;
  lattice.linkSteps = linkSteps;
  lattice.linkGains = linkGains;
  lattice.openingDensity = openingDensity;
  lattice.jumpDensity = jumpDensity;
  lattice.durationS = durationS;
  lattice.longestS = longestS;
  lattice.restartCost = restartCost;
  return lattice;
}

/** Evidence this far under its cell's top, in nats, adds nothing to the cell's gain. */
const CELL_DEPTH: f64 = 5;

/** Cuts the evidence into cells at its minima, and makes a candidate of each cell's top. Returns times and gains. */
export function findCandidates(evidence: Doubles, rate: f64, floor: f64, widest: i32): List<usize> {
  const length = evidence.length;
  const timesS = unfilled<f64>(length);
  const gains = unfilled<f64>(length);
  const troughs = findTroughs(evidence);
  let count = 0;
  for (let start = 0, next = 0; start < length;) {
    while (troughs[next] <= start + 2 && troughs[next] < length) next++;
    let end = min(troughs[next], start + max(1, widest));
    while (end < troughs[next] && !(abs(evidence[end] - evidence[end - 1]) < 0.05 && evidence[end] < 1)) end++;
    const top = cellTop(evidence, start, end);
    if (evidence[top] > floor) {
      timesS[count] = (top + peakOffset(evidence, top)) / rate;
      gains[count++] = evidence[top] + Math.log(cellMass(evidence, start, end, top) / rate);
    }
    start = end;
  }
  timesS.length = count;
  gains.length = count;
  return both(timesS, gains);
}

/** The minima, and then the length. Troughs come at random, so a branch on each would be mispredicted. */
function findTroughs(evidence: Doubles): Integers {
  const length = evidence.length;
  const troughs = unfilled<i32>(length + 1);
  let count = 0;
  for (let i = 1; i < length - 1; i++) {
    troughs[count] = i;
    count += i32(evidence[i] < evidence[i - 1]) & i32(evidence[i] <= evidence[i + 1]);
  }
  troughs[count] = length;
  return troughs;
}

function cellTop(evidence: Doubles, start: i32, end: i32): i32 {
  let top = start;
  let highest = evidence.twice(start);
  for (let i = start + 1; i < end; i++) {
    top = select(i, top, evidence[i] > f64x2.extract_lane(highest, 0));
    highest = f64x2.pmax(highest, evidence.twice(i));
  }
  return top;
}

function cellMass(evidence: Doubles, start: i32, end: i32, top: i32): f64 {
  const least = f64x2.splat(evidence[top] - CELL_DEPTH);
  let mass = f64x2.splat(0);
  for (let i = start; i < end; i += 2) {
    const counts = v128.and(f64x2.gt(evidence.pair(i), least), i64x2(-1, -i64(i + 1 < end)));
    mass = f64x2.add(mass, v128.and(counts, expPair(f64x2.sub(evidence.pair(i), evidence.twice(top)))));
  }
  return laneSum(mass);
}

function peakOffset(values: Doubles, index: i32): f64 {
  if (index === 0 || index === values.length - 1) return 0;
  const bend = 2 * values[index] - values[index - 1] - values[index + 1];
  const offset = (values[index + 1] - values[index - 1]) / (2 * bend);
  return bend > 0 && !isNaN(offset) ? max(-0.5, min(0.5, offset)) : 0;
}

/** Returns each candidate's first link and first source. */
export function findLinks(timesS: Doubles, shortestS: f64, longestS: f64): List<usize> {
  const count = timesS.length;
  const firstLink = zeros<i32>(count + 1);
  const firstSource = unfilled<i32>(count);
  for (let j = 0, from = 0, to = 0; j < count; j++) {
    while (timesS[from] < timesS[j] - longestS) from++;
    while (timesS[to] <= timesS[j] - shortestS) to++;
    firstSource[j] = from;
    firstLink[j + 1] = firstLink[j] + to - from;
  }
  return both(firstLink, firstSource);
}

/** Looks up each link's steps and gain, in tables of `tableRate` intervals a second. */
export function weighLinks(
  timesS: Doubles,
  firstLink: Integers,
  firstSource: Integers,
  steps: Integers,
  gains: Doubles,
  tableRate: f64,
): List<usize> {
  const count = timesS.length;
  const linkSteps = unfilled<i32>(firstLink[count]);
  const linkGains = unfilled<f64>(firstLink[count]);
  const rates = f64x2.splat(tableRate);
  for (let j = 0; j < count; j++) {
    const timeS = timesS.twice(j);
    // An odd last link spills into the next candidate's first, which is written afterwards.
    for (let link = firstLink[j], stop = firstLink[j + 1], i = firstSource[j]; link < stop; link += 2, i += 2) {
      const places = f64x2.add(f64x2.mul(f64x2.sub(timeS, timesS.pair(i)), rates), f64x2.splat(0.5));
      const entries = i32x4.trunc_sat_f64x2_s_zero(places);
      const first = i32x4.extract_lane(entries, 0);
      const second = i32x4.extract_lane(entries, 1);
      linkSteps[link] = steps[first];
      linkSteps[link + 1] = steps[second];
      linkGains[link] = gains[first];
      linkGains[link + 1] = gains[second];
    }
  }
  return both(linkSteps, linkGains);
}

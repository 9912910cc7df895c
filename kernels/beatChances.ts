import { Junction } from './Junction';
import { Lattice } from './lattice';
import { both, Doubles, List, unfilled, zeros } from './List';
import { expPair, laneSum } from './pairs';

/** A link with less than this share of its candidate's total adds nothing that a jump's density would not round away. */
const LEAST_SHARE: f64 = 1e-14;
const LEAST_CHANCE: f64 = 1e-7;

/**
 * The forward-backward pass. A candidate's total is kept as a logarithm and its links as shares of that total, so the
 * innermost loops only multiply. Returns the candidates' chances, and a list of the score alone.
 */
export function beatChances(lattice: Lattice, changeDensity: Doubles, mostSteps: i32, restart: f64): List<usize> {
  const timesS = lattice.timesS;
  const firstLink = lattice.firstLink;
  const firstSource = lattice.firstSource;
  const linkSteps = lattice.linkSteps;
  const linkGains = lattice.linkGains;
  const openingDensity = lattice.openingDensity;
  const jumpDensity = lattice.jumpDensity;
  const count = timesS.length;
  const junction = Junction.over(lattice, changeDensity, 0, mostSteps);
  const total = unfilled<f64>(count);
  const linkShare = unfilled<f64>(linkSteps.length);
  /** For each link, its interval's density, averaged over the ways to reach its source. */
  const linkDensity = unfilled<f64>(linkSteps.length);
  const openingShare = unfilled<f64>(count);
  const opening = unfilled<f64>(count);
  let settled: f64 = -Infinity;
  let score: f64 = 0;

  for (let j = 0, passed = 0; j < count; j++) {
    for (; passed < firstSource[j]; passed++) settled = logAdd(settled, total[passed]);
    opening[j] = logAdd(-lattice.edgeCost(timesS[j]), settled + restart);
    const first = firstLink[j];
    const stop = firstLink[j + 1];
    let scales = opening.twice(j);
    for (let i = firstSource[j], end = i + stop - first; i < end; i++) scales = f64x2.pmax(scales, total.twice(i));
    const scale = f64x2.extract_lane(scales, 0);
    let masses = f64x2.splat(0);
    for (let link = first, i = firstSource[j]; link < stop; link += 2, i += 2) {
      const power = f64x2.sub(f64x2.add(total.pair(i), linkGains.pair(link)), scales);
      const shares = v128.and(f64x2.mul(linkDensity.pair(link), expPair(power)), i64x2(-1, -i64(link + 1 < stop)));
      linkShare.putPair(link, shares);
      masses = f64x2.add(masses, shares);
    }
    const openingMass = Math.exp(opening[j] - scale);
    const mass = openingMass + laneSum(masses);
    const inverse = f64x2.splat(1 / mass);
    for (let link = first; link < stop; link += 2) linkShare.putPair(link, f64x2.mul(linkShare.pair(link), inverse));
    openingShare[j] = openingMass / mass;
    total[j] = lattice.gains[j] + scale + Math.log(mass);
    score = logAdd(score, total[j] - lattice.edgeCost(lattice.durationS - timesS[j]));

    const outCount = junction.moveTo(j, linkShare, LEAST_SHARE);
    junction.cross(outCount, openingShare[j] * openingDensity + (1 - openingShare[j]) * jumpDensity, false);
    for (let k = 0; k < outCount; k++) linkDensity[junction.outLinks[k]] = junction.outValues[k];
  }

  // Backward, each link hands its chance on to the links before it, in proportion to what they gave it.
  const chances = unfilled<f64>(count);
  /** For each link, its chance over its share. */
  const linkWeight = zeros<f64>(linkSteps.length);
  const openingChance = zeros<f64>(count);
  const jumpChance = zeros<f64>(count);
  let resumedLater: f64 = -Infinity;
  for (let j = count - 1, passed = count - 1; j >= 0; j--) {
    for (; firstSource[passed] > j; passed--) {
      resumedLater = logAdd(resumedLater, Math.log(openingChance[passed]) - opening[passed] + restart);
    }
    const ending = -lattice.edgeCost(lattice.durationS - timesS[j]) - score;
    const stopsHere = Math.exp(total[j] + logAdd(resumedLater, ending));
    openingChance[j] += stopsHere * openingShare[j];
    chances[j] = openingChance[j];
    const unrelated = stopsHere + jumpChance[j];
    for (let link = firstLink[j], stop = firstLink[j + 1], i = firstSource[j]; link < stop; link++, i++) {
      const chance = (linkWeight[link] + unrelated) * linkShare[link];
      if (chance < LEAST_CHANCE) continue;
      chances[j] += chance;
      const steps = linkSteps[link];
      const weight = chance / linkDensity[link];
      openingChance[i] += weight * openingShare[i] * openingDensity;
      jumpChance[i] += weight * jumpDensity;
      for (let earlier = firstLink[i], end = firstLink[i + 1]; earlier < end; earlier++) {
        linkWeight[earlier] += weight * junction.valueOfChange(steps - linkSteps[earlier]);
      }
    }
  }
  const scores = unfilled<f64>(1);
  scores[0] = score;
  return both(chances, scores);
}

/** A term this many nats under another is lost in rounding. */
const NEGLIGIBLE: f64 = -37;

function logAdd(a: f64, b: f64): f64 {
  const high = max(a, b);
  const below = min(a, b) - high;
  return below > NEGLIGIBLE ? high + Math.log(1 + Math.exp(below)) : high;
}

import { edgeCost, type Lattice } from './lattice.ts';

export interface BeatChances {
  /** For each candidate, the chance that a beat lies there, over all trains. */
  readonly chances: Float64Array;
  /** The log-likelihood ratio of all trains together against "no heart at all". */
  readonly score: number;
}

/** The chance of a silence is spread over the seconds in which it might end. */
const RESUME_DENSITY = 0.2;

/**
 * The forward-backward pass. A candidate's total is kept as a logarithm and its links as shares of that total, so the
 * innermost loops only multiply.
 */
export function beatChances(lattice: Lattice): BeatChances {
  const {
    rhythm,
    timesS,
    gains,
    firstLink,
    firstSource,
    linkSteps,
    linkGains,
    changeDensity,
    openingDensity,
    jumpDensity,
  } = lattice;
  const count = timesS.length;
  const reach = changeDensity.length;
  /** For each candidate, the first of its links that is near enough to the interval last tried from it. */
  const firstNear = firstLink.slice(1);
  const restart = Math.log(RESUME_DENSITY) - rhythm.restartCost;
  const total = new Float64Array(count);
  const linkShare = new Float64Array(linkSteps.length);
  /** For each link, its interval's density, averaged over the ways to reach its source. */
  const linkDensity = new Float64Array(linkSteps.length);
  const openingShare = new Float64Array(count);
  const opening = new Float64Array(count);
  let settled = -Infinity;
  let score = 0;

  for (let j = 0, passed = 0; j < count; j++) {
    for (; passed < firstSource[j]; passed++) settled = logAdd(settled, total[passed]);
    opening[j] = logAdd(-edgeCost(timesS[j], rhythm), settled + restart);
    let scale = opening[j];
    for (let i = firstSource[j], stop = i + firstLink[j + 1] - firstLink[j]; i < stop; i++)
      scale = Math.max(scale, total[i]);
    let mass = Math.exp(opening[j] - scale);
    for (let link = firstLink[j], i = firstSource[j]; link < firstLink[j + 1]; link++, i++) {
      const steps = linkSteps[link];
      let density = openingShare[i] * openingDensity + (1 - openingShare[i]) * jumpDensity;
      let earlier = firstNear[i];
      while (earlier > firstLink[i] && linkSteps[earlier - 1] - steps < reach) earlier--;
      firstNear[i] = earlier;
      for (const stop = firstLink[i + 1]; earlier < stop && steps - linkSteps[earlier] < reach; earlier++) {
        density += linkShare[earlier] * changeDensity[Math.abs(steps - linkSteps[earlier])];
      }
      linkDensity[link] = density;
      mass += linkShare[link] = density * Math.exp(total[i] + linkGains[link] - scale);
    }
    for (let link = firstLink[j]; link < firstLink[j + 1]; link++) linkShare[link] /= mass;
    openingShare[j] = Math.exp(opening[j] - scale) / mass;
    total[j] = gains[j] + scale + Math.log(mass);
    score = logAdd(score, total[j] - edgeCost(lattice.durationS - timesS[j], rhythm));
  }

  // Backward, each link hands its chance on to the links before it, in proportion to what they gave it.
  const chances = new Float64Array(count);
  const linkChance = new Float64Array(linkSteps.length);
  const openingChance = new Float64Array(count);
  const jumpChance = new Float64Array(count);
  let resumedLater = -Infinity;
  for (let j = count - 1, passed = count - 1; j >= 0; j--) {
    for (; firstSource[passed] > j; passed--) {
      resumedLater = logAdd(resumedLater, Math.log(openingChance[passed]) - opening[passed] + restart);
    }
    const stopsHere = Math.exp(
      total[j] + logAdd(resumedLater, -edgeCost(lattice.durationS - timesS[j], rhythm) - score),
    );
    chances[j] = openingChance[j] += stopsHere * openingShare[j];
    for (let link = firstLink[j], i = firstSource[j]; link < firstLink[j + 1]; link++, i++) {
      const chance = linkChance[link] + (stopsHere + jumpChance[j]) * linkShare[link];
      if (chance < 1e-7) continue;
      chances[j] += chance;
      const steps = linkSteps[link];
      const weight = chance / linkDensity[link];
      openingChance[i] += weight * openingShare[i] * openingDensity;
      jumpChance[i] += weight * jumpDensity;
      for (let earlier = firstLink[i], stop = firstLink[i + 1]; earlier < stop; earlier++) {
        const change = Math.abs(steps - linkSteps[earlier]);
        if (change < reach) linkChance[earlier] += weight * linkShare[earlier] * changeDensity[change];
      }
    }
  }
  return { chances, score };
}

function logAdd(a: number, b: number): number {
  const high = Math.max(a, b);
  return high === -Infinity ? high : high + Math.log1p(Math.exp(Math.min(a, b) - high));
}

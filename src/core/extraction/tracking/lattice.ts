import { peakOffset } from '../../signal/vectors.ts';

/** What is expected of a heart's rhythm. Costs are in nats. */
export interface Rhythm {
  readonly shortestS: number;
  readonly longestS: number;
  /** The usual change from one interval to the next, as a share of the interval. */
  readonly spread: number;
  /** The chance that an interval owes nothing to the last, as around an ectopic beat. */
  readonly jumpChance: number;
  /** What it costs to fall silent and take the beat up again. */
  readonly restartCost: number;
  /** An interval far from this one costs a little: enough to guide a faint train, too little to touch a clear one. */
  readonly usualS?: number;
}

/**
 * The places where a beat may lie, and the intervals between them. A train is a path of links; its score is the sum
 * of its candidates' gains and of the log densities of its intervals, so 0 is the score of "no heart at all".
 */
export interface Lattice {
  readonly rhythm: Rhythm;
  readonly durationS: number;
  readonly timesS: Float64Array;
  /** The log of the likelihood ratio of a beat, integrated over the time that the candidate stands for. */
  readonly gains: Float64Array;
  /**
   * The links into candidate `j` are `firstLink[j] .. firstLink[j + 1]`, from candidates `firstSource[j]` onward: the
   * longest interval comes first.
   */
  readonly firstLink: Int32Array;
  readonly firstSource: Int32Array;
  /** Each link's interval on a logarithmic scale, in steps of `LOG_STEP` above the shortest. */
  readonly linkSteps: Int32Array;
  /** The log density, a second, of each link's interval relative to the density of its logarithm. */
  readonly linkGains: Float64Array;
  /** The density of an ordinary change in log interval, by steps of change. Past its end, only a jump is left. */
  readonly changeDensity: Float64Array;
  /** The density of the log interval of a train's first link. */
  readonly openingDensity: number;
  /** The density of a log interval that owes nothing to the last. */
  readonly jumpDensity: number;
}

const LOG_STEP = 0.002;
/** Logarithms of intervals are looked up in a table with this many entries a second. */
const TABLE_RATE = 2000;
/** Beyond this many spreads, an ordinary change is less likely than a jump. */
const ORDINARY_SPREADS = 11;
/** In nats a beat, reached at about half or twice the usual interval. */
const ODD_RATE_COST = 0.7;
const USUAL_SPREAD = 0.35;
/** Where the evidence has no peak for this long, a candidate is put in, so that a masked beat can keep its place. */
const WIDEST_CELL_S = 0.04;

/** Builds the lattice over the peaks of the log-likelihood ratio of a beat. Lesser peaks than `floor` are left out. */
export function buildLattice(evidence: Float64Array, rate: number, rhythm: Rhythm, floor = -Infinity): Lattice {
  const { timesS, gains } = findCandidates(evidence, rate, floor);
  const count = timesS.length;
  const firstLink = new Int32Array(count + 1);
  const firstSource = new Int32Array(count);
  for (let j = 0, from = 0, to = 0; j < count; j++) {
    while (timesS[from] < timesS[j] - rhythm.longestS) from++;
    while (timesS[to] <= timesS[j] - rhythm.shortestS) to++;
    firstSource[j] = from;
    firstLink[j + 1] = firstLink[j] + to - from;
  }
  const linkSteps = new Int32Array(firstLink[count]);
  const linkGains = new Float64Array(firstLink[count]);
  const logShortest = Math.log(rhythm.shortestS);
  const logs = new Float64Array(rhythm.longestS * TABLE_RATE + 2).map((_, entry) => Math.log(entry / TABLE_RATE));
  const rateGains = logs.map((log) => -log - oddRateCost(log, rhythm));
  for (let j = 0; j < count; j++) {
    for (let link = firstLink[j], i = firstSource[j]; link < firstLink[j + 1]; link++, i++) {
      const entry = ((timesS[j] - timesS[i]) * TABLE_RATE + 0.5) | 0;
      linkSteps[link] = (logs[entry] - logShortest) / LOG_STEP + 0.5;
      linkGains[link] = rateGains[entry];
    }
  }
  const logRange = Math.log(rhythm.longestS / rhythm.shortestS);
  const changeDensity = new Float64Array(Math.ceil((ORDINARY_SPREADS * rhythm.spread) / LOG_STEP)).map(
    (_, steps) => (1 - rhythm.jumpChance) * studentDensity(steps * LOG_STEP, rhythm.spread),
  );
  const durationS = evidence.length / rate;
  return {
    rhythm,
    durationS,
    timesS,
    gains,
    firstLink,
    firstSource,
    linkSteps,
    linkGains,
    changeDensity,
    openingDensity: 1 / logRange,
    jumpDensity: rhythm.jumpChance / logRange,
  };
}

function oddRateCost(logInterval: number, { usualS }: Rhythm): number {
  return usualS ? ODD_RATE_COST * (1 - Math.exp(-(((logInterval - Math.log(usualS)) / USUAL_SPREAD) ** 2))) : 0;
}

/** Student's t with three degrees of freedom: heavy tails, so that a deceleration costs little. */
function studentDensity(change: number, spread: number): number {
  return 0.3676 / spread / (1 + (change / spread) ** 2 / 3) ** 2;
}

/** What it costs to start a train this long after the stretch begins, or to end one this long before it ends. */
export function edgeCost(silenceS: number, { longestS, restartCost }: Rhythm): number {
  return silenceS > longestS ? restartCost / 2 : 3 * (silenceS / longestS);
}

/** Cuts the evidence into cells at its minima, and makes a candidate of each cell's top. */
function findCandidates(evidence: Float64Array, rate: number, floor: number): Pick<Lattice, 'timesS' | 'gains'> {
  const widest = Math.round(WIDEST_CELL_S * rate);
  const timesS: number[] = [];
  const gains: number[] = [];
  const last = evidence.length - 1;
  for (let start = 0, end = 1; end <= evidence.length; end++) {
    const trough = end < last && evidence[end] < evidence[end - 1] && evidence[end] <= evidence[end + 1];
    const level = end - start >= widest && Math.abs(evidence[end] - evidence[end - 1]) < 0.05 && evidence[end] < 1;
    if (end <= last && !(trough && end - start > 2) && !level) continue;
    let top = start;
    for (let i = start + 1; i < end; i++) if (evidence[i] > evidence[top]) top = i;
    if (evidence[top] > floor) {
      let mass = 0;
      for (let i = start; i < end; i++)
        if (evidence[i] > evidence[top] - 5) mass += Math.exp(evidence[i] - evidence[top]);
      timesS.push((top + peakOffset(evidence, top)) / rate);
      gains.push(evidence[top] + Math.log(mass / rate));
    }
    start = end;
  }
  return { timesS: new Float64Array(timesS), gains: new Float64Array(gains) };
}

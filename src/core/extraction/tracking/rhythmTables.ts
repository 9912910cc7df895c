import type { Rhythm } from './lattice.ts';

/** What a rhythm says of each interval, and of each change from one interval to the next. */
export interface RhythmTables {
  /** Each interval on a logarithmic scale, in steps of `LOG_STEP` above the shortest. */
  readonly intervalSteps: Int32Array;
  /** The log density, a second, of each interval relative to the density of its logarithm. */
  readonly intervalGains: Float64Array;
  /** The density of an ordinary change in log interval, by steps of change. Past its end, only a jump is left. */
  readonly changeDensity: Float64Array;
  /** The log density of the same changes, be they ordinary or jumps. */
  readonly changeGain: Float64Array;
  /** No two intervals are more steps apart. */
  readonly mostSteps: number;
  /** The density of the log interval of a train's first link. */
  readonly openingDensity: number;
  /** The density of a log interval that owes nothing to the last. */
  readonly jumpDensity: number;
}

const LOG_STEP = 0.002;
/** The tables of intervals have this many entries a second. */
export const TABLE_RATE = 2000;
/** Beyond this many spreads, an ordinary change is less likely than a jump. */
const ORDINARY_SPREADS = 11;
/** In nats a beat, reached at about half or twice the usual interval. */
const ODD_RATE_COST = 0.7;
const USUAL_SPREAD = 0.35;

const known = new WeakMap<Rhythm, RhythmTables>();

export function rhythmTables(rhythm: Rhythm): RhythmTables {
  const tables = known.get(rhythm) ?? tabulate(rhythm);
  known.set(rhythm, tables);
  return tables;
}

function tabulate(rhythm: Rhythm): RhythmTables {
  const { shortestS, longestS, spread, jumpChance } = rhythm;
  const logs = new Float64Array(longestS * TABLE_RATE + 2).map((_, entry) => Math.log(entry / TABLE_RATE));
  const intervalSteps = Int32Array.from(logs, (log) => Math.max(0, (log - Math.log(shortestS)) / LOG_STEP + 0.5));
  const logRange = Math.log(longestS / shortestS);
  const jumpDensity = jumpChance / logRange;
  const changeDensity = new Float64Array(Math.ceil((ORDINARY_SPREADS * spread) / LOG_STEP)).map(
    (_, steps) => (1 - jumpChance) * studentDensity(steps * LOG_STEP, spread),
  );
  return {
    intervalSteps,
    intervalGains: logs.map((log) => -log - oddRateCost(log, rhythm)),
    changeDensity,
    changeGain: changeDensity.map((density) => Math.log(density + jumpDensity)),
    mostSteps: intervalSteps[intervalSteps.length - 1],
    openingDensity: 1 / logRange,
    jumpDensity,
  };
}

function oddRateCost(logInterval: number, { usualS }: Rhythm): number {
  return usualS ? ODD_RATE_COST * (1 - Math.exp(-(((logInterval - Math.log(usualS)) / USUAL_SPREAD) ** 2))) : 0;
}

/** Student's t with three degrees of freedom: heavy tails, so that a deceleration costs little. */
function studentDensity(change: number, spread: number): number {
  return 0.3676 / spread / (1 + (change / spread) ** 2 / 3) ** 2;
}

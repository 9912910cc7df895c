import type { Kernels } from '../../kernels/binary.ts';
import type { Address, Heap } from '../../kernels/Heap.ts';
import { withKernels } from '../../kernels/withKernels.ts';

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
 * The places where a beat may lie. Any two that are a possible interval apart have a link: see `linksOf`. A train is a
 * path of links; its score is the sum of its candidates' gains and of the log densities of its intervals, so 0 is the
 * score of "no heart at all".
 */
export interface Lattice {
  readonly rhythm: Rhythm;
  readonly durationS: number;
  readonly timesS: Float64Array;
  /** The log of the likelihood ratio of a beat, integrated over the time that the candidate stands for. */
  readonly gains: Float64Array;
  /** In place of the gains that the rhythm gives to the links. */
  readonly linkGains?: Float64Array;
}

/** Where the evidence has no peak for this long, a candidate is put in, so that a masked beat can keep its place. */
const WIDEST_CELL_S = 0.04;

/** Builds the lattice over the peaks of the log-likelihood ratio of a beat. Lesser peaks than `floor` are left out. */
export function buildLattice(evidence: Float64Array, rate: number, rhythm: Rhythm, floor = -Infinity): Lattice {
  return withKernels((kernels, heap) => latticeOver(kernels, heap, heap.putDoubles(evidence), rate, rhythm, floor));
}

/** `buildLattice`, for evidence that is in the kernels' memory. */
export function latticeOver(
  kernels: Kernels,
  heap: Heap,
  evidence: Address,
  rate: number,
  rhythm: Rhythm,
  floor: number,
): Lattice {
  const [timesS, gains] = heap.channels(
    kernels.findCandidates(evidence, rate, floor, Math.round(WIDEST_CELL_S * rate)),
  );
  return { rhythm, durationS: heap.view(evidence).length / rate, timesS, gains };
}

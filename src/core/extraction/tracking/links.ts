import type { Kernels } from '../../kernels/binary.ts';
import type { Address, Heap } from '../../kernels/Heap.ts';
import { withKernels } from '../../kernels/withKernels.ts';
import type { Lattice } from './lattice.ts';
import { rhythmTables, TABLE_RATE } from './rhythmTables.ts';

export interface Links {
  /**
   * The links into candidate `j` are `firstLink[j] .. firstLink[j + 1]`, from candidates `firstSource[j]` onward: the
   * longest interval comes first.
   */
  readonly firstLink: Int32Array;
  readonly firstSource: Int32Array;
  /** Each link's entries in the `rhythmTables`. */
  readonly linkSteps: Int32Array;
  readonly linkGains: Float64Array;
}

/** There are dozens of links to a candidate, so they leave the kernels' memory only when they are asked for. */
export function linksOf(lattice: Lattice): Links {
  return withKernels((kernels, heap) => {
    const { firstLink, firstSource, linkSteps, linkGains } = putLinks(kernels, heap, lattice);
    return {
      firstLink: heap.integers(firstLink),
      firstSource: heap.integers(firstSource),
      linkSteps: heap.integers(linkSteps),
      linkGains: heap.doubles(linkGains),
    };
  });
}

/** Builds a lattice with its links in the kernels' memory. */
export function putLattice(kernels: Kernels, heap: Heap, lattice: Lattice): Address {
  const { timesS, firstLink, firstSource, linkSteps, linkGains } = putLinks(kernels, heap, lattice);
  const { openingDensity, jumpDensity } = rhythmTables(lattice.rhythm);
  return kernels.assembleLattice(
    timesS,
    heap.putDoubles(lattice.gains),
    firstLink,
    firstSource,
    linkSteps,
    linkGains,
    openingDensity,
    jumpDensity,
    lattice.durationS,
    lattice.rhythm.longestS,
    lattice.rhythm.restartCost,
  );
}

function putLinks(kernels: Kernels, heap: Heap, lattice: Lattice): Record<keyof Links | 'timesS', Address> {
  const { shortestS, longestS } = lattice.rhythm;
  const { intervalSteps, intervalGains } = rhythmTables(lattice.rhythm);
  const timesS = heap.putDoubles(lattice.timesS);
  const [firstLink, firstSource] = heap.integers(kernels.findLinks(timesS, shortestS, longestS));
  const [steps, gains] = [heap.putIntegers(intervalSteps), heap.putDoubles(intervalGains)];
  const [linkSteps, linkGains] = heap.integers(
    kernels.weighLinks(timesS, firstLink, firstSource, steps, gains, TABLE_RATE),
  );
  if (lattice.linkGains) heap.view(linkGains).set(lattice.linkGains);
  return { timesS, firstLink, firstSource, linkSteps, linkGains };
}

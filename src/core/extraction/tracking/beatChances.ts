import { withKernels } from '../../kernels/withKernels.ts';
import type { Lattice } from './lattice.ts';
import { putLattice } from './links.ts';
import { rhythmTables } from './rhythmTables.ts';

export interface BeatChances {
  /** For each candidate, the chance that a beat lies there, over all trains. */
  readonly chances: Float64Array;
  /** The log-likelihood ratio of all trains together against "no heart at all". */
  readonly score: number;
}

/** The chance of a silence is spread over the seconds in which it might end. */
const RESUME_DENSITY = 0.2;

/** The forward-backward pass. */
export function beatChances(lattice: Lattice): BeatChances {
  const { changeDensity, mostSteps } = rhythmTables(lattice.rhythm);
  const restart = Math.log(RESUME_DENSITY) - lattice.rhythm.restartCost;
  const [chances, [score]] = withKernels((kernels, heap) =>
    heap.channels(
      kernels.beatChances(putLattice(kernels, heap, lattice), heap.putDoubles(changeDensity), mostSteps, restart),
    ),
  );
  return { chances, score };
}

import { withKernels } from '../../kernels/withKernels.ts';
import type { Lattice } from './lattice.ts';
import { putLattice } from './links.ts';
import { rhythmTables } from './rhythmTables.ts';

export interface Train {
  readonly timesS: readonly number[];
  /** In nats over "no heart at all". */
  readonly score: number;
}

/**
 * The likeliest beat train, by Viterbi over links. One path always scores less than all paths together, so without a
 * `bonusPerS` for the time that it covers, a train would rather fall silent than cross a stretch of noise.
 */
export function bestTrain(lattice: Lattice, bonusPerS = 0): Train {
  const { changeGain, mostSteps } = rhythmTables(lattice.rhythm);
  const [lastFirstS, [score]] = withKernels((kernels, heap) =>
    heap.channels(
      kernels.bestTrain(putLattice(kernels, heap, lattice), heap.putDoubles(changeGain), mostSteps, bonusPerS),
    ),
  );
  return { timesS: Array.from(lastFirstS.reverse()), score };
}

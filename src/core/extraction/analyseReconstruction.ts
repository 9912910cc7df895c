import { analyseWaveforms } from './analyseWaveforms.ts';
import type { Block } from './blocks/block.ts';
import { checkBlock, type CheckedBlock } from './blocks/checkBlock.ts';
import type { CleanChannel } from './cleanChannels.ts';

/** What `BlockThreads.run` takes in place of a method's id, to call `analyseReconstruction`. */
export const RECONSTRUCTION_STEP = 'reconstruction';

export interface ReconstructedBlock extends Block {
  readonly waveforms: readonly CleanChannel[];
}

/** All that follows a network. It is the same for each and needs no model, so any thread can do it. */
export function analyseReconstruction(block: ReconstructedBlock): CheckedBlock {
  return checkBlock(
    block,
    analyseWaveforms(block, () => block.waveforms),
  );
}

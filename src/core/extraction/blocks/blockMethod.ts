import type { Method, MethodDescription } from '../method.ts';
import type { WeighBeats } from '../tracker/beatVotes.ts';
import type { Block, BlockResult } from './block.ts';
import { checkBlock, type CheckedBlock } from './checkBlock.ts';
import { extractInBlocks } from './extractInBlocks.ts';

/** Makes a method of a function that analyses one block. It then takes any length in bounded memory, on many threads. */
export function blockMethod(
  description: MethodDescription,
  analyse: (block: Block, weighBeats?: WeighBeats) => BlockResult | Promise<BlockResult>,
): Method {
  const analyseBlock = async (block: Block, weighBeats?: WeighBeats): Promise<CheckedBlock> =>
    checkBlock(block, await analyse(block, weighBeats));
  return {
    ...description,
    analyseBlock,
    extract: (input, settings, context) =>
      extractInBlocks(input, settings, context, async (block, pool) =>
        pool ? ((await pool.run(description.id, block)) as CheckedBlock) : analyseBlock(block, context.weighBeats),
      ),
  };
}

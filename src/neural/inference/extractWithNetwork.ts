import { analyseReconstruction, RECONSTRUCTION_STEP } from '../../core/extraction/analyseReconstruction.ts';
import { type Block, isLongEnough } from '../../core/extraction/blocks/block.ts';
import type { CheckedBlock } from '../../core/extraction/blocks/checkBlock.ts';
import { extractInBlocks } from '../../core/extraction/blocks/extractInBlocks.ts';
import { isLive } from '../../core/extraction/cleanChannels.ts';
import type { Extraction, ExtractionContext, ExtractionInput, Settings } from '../../core/extraction/method.ts';
import { refusingHugeSamples } from '../../core/extraction/refusingHugeSamples.ts';
import { resolveSettings } from '../../core/extraction/resolveSettings.ts';
import type { ExtractorNetwork, Reconstruction, RunModel } from '../network.ts';
import { describeNetwork } from './describeNetwork.ts';

/**
 * Finds the beats of a recording of any length in the waveforms that a network draws. The model runs on this thread
 * alone, since onnxruntime can crash when a worker thread that loaded it ends. What follows it goes to the threads.
 */
export async function extractWithNetwork(
  network: ExtractorNetwork,
  run: RunModel,
  input: ExtractionInput,
  settings: Settings = {},
  context: ExtractionContext = {},
): Promise<Extraction> {
  const notes = new Set<string>();
  let latest: Promise<Reconstruction> = Promise.resolve({ waveforms: [] });
  const allSettings = resolveSettings(describeNetwork(network), settings);
  const extraction = await extractInBlocks(refusingHugeSamples(input), allSettings, context, async (block, pool) => {
    // One block after another, so that the threads can start on the first while the model has the second.
    latest = latest.then(() => reconstruct(network, run, block));
    const { waveforms, channelNote } = await latest;
    if (channelNote) notes.add(channelNote);
    const drawn = { ...block, waveforms };
    return pool ? ((await pool.run(RECONSTRUCTION_STEP, drawn)) as CheckedBlock) : analyseReconstruction(drawn);
  });
  return { ...extraction, channelNotes: [...notes] };
}

async function reconstruct(network: ExtractorNetwork, run: RunModel, block: Block): Promise<Reconstruction> {
  const { abdominal, rate } = block;
  const hasSignal = isLongEnough(block) && abdominal.some((channel) => isLive(channel, rate));
  return hasSignal ? network.reconstruct({ abdominal, rate }, run) : { waveforms: [] };
}

import { reviewBlocks } from '../../review/reviewBlocks.ts';
import { type BlockDoubts, blockDoubts, reviewQueue } from '../../review/reviewQueue.ts';
import type { SecondOpinion } from '../../review/secondOpinion.ts';
import { extractionWarnings } from '../extractionWarnings.ts';
import type { BlockThreads, Extraction, ExtractionContext, ExtractionInput, Settings } from '../method.ts';
import { BeatJoiner } from './BeatJoiner.ts';
import type { Block } from './block.ts';
import type { CheckedBlock } from './checkBlock.ts';
import { WaveformJoiner } from './WaveformJoiner.ts';

/** Reads a recording block by block, and joins the results. `analyse` gets the threads if they are worth starting. */
export async function extractInBlocks(
  input: ExtractionInput,
  settings: Settings,
  { threads, onProgress, onWaveform, denoise }: ExtractionContext,
  analyse: (block: Block, pool?: BlockThreads) => Promise<CheckedBlock>,
): Promise<Extraction> {
  const { rate, length } = input;
  const spans = reviewBlocks(length, rate);
  const pool = spans.length > 1 ? threads : undefined;
  const start = async (index: number): Promise<CheckedBlock> => {
    const { start, end } = spans[index];
    const [abdominal, thoracic] = [input.abdominal, input.thoracic].map((signals) =>
      signals.map((signal) => signal.read(start, end)),
    );
    return analyse({ rate, abdominal, thoracic, settings, wantsWaveform: onWaveform !== undefined }, pool);
  };

  const fetalJoiner = new BeatJoiner();
  const maternalJoiner = new BeatJoiner();
  const waveformJoiner = onWaveform && new WaveformJoiner(onWaveform);
  const running: Promise<CheckedBlock>[] = [];
  const doubts: BlockDoubts[] = [];
  // A block's beats are final once the next has been joined. Its opinion, which is large, need be kept no longer.
  const opinions: SecondOpinion[] = [];
  const settleOldest = (): void => {
    const span = spans[doubts.length];
    const fromS = span.start / rate - 1;
    const sets = {
      fetal: fetalJoiner.joined(rate, length, fromS),
      maternal: maternalJoiner.joined(rate, length, fromS),
    };
    doubts.push(blockDoubts(sets, span, opinions.shift()));
  };
  const ahead = pool ? pool.count + 1 : 0;
  for (const [index, span] of spans.entries()) {
    while (running.length <= ahead && index + running.length < spans.length) {
      const result = start(index + running.length);
      // A failure is thrown below, when its block's turn comes.
      result.catch(() => undefined);
      running.push(result);
    }
    const { fetal, maternal, waveform, opinion } = await running.splice(0, 1)[0];
    opinions.push(opinion);
    const overlapEndS = (spans[index - 1]?.end ?? 0) / rate;
    fetalJoiner.add(fetal, span.start / rate, overlapEndS);
    maternalJoiner.add(maternal, span.start / rate, overlapEndS);
    if (index > 0) settleOldest();
    const overlap = span.end - (spans[index + 1]?.start ?? span.end);
    if (waveform) waveformJoiner?.add(denoise ? await denoise(waveform, rate) : waveform, overlap);
    onProgress?.((index + 1) / spans.length);
  }

  settleOldest();
  const fetal = fetalJoiner.joined(rate, length);
  const maternal = maternalJoiner.joined(rate, length);
  const { stretches } = reviewQueue(doubts, fetal, length);
  return {
    fetal,
    maternal,
    review: stretches.map(({ startS, endS, reason, doubt }) => ({ startS, endS, reason, doubt })),
    warnings: extractionWarnings(fetal, maternal, length / rate),
  };
}

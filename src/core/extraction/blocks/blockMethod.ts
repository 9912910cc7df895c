import { fetalResidual } from '../../review/fetalResidual.ts';
import { reviewBlocks } from '../../review/reviewBlocks.ts';
import { blockDoubts, reviewQueue } from '../../review/reviewQueue.ts';
import { type SecondOpinion, secondOpinion } from '../../review/secondOpinion.ts';
import { extractionWarnings } from '../extractionWarnings.ts';
import type { Extraction, ExtractionContext, ExtractionInput, Method, MethodDescription, Settings } from '../method.ts';
import { timesOf } from '../tracker/separateHearts.ts';
import { BeatJoiner } from './BeatJoiner.ts';
import type { Block, BlockResult } from './block.ts';
import { WaveformJoiner } from './WaveformJoiner.ts';

type Analyse = (block: Block) => BlockResult;

interface CheckedBlock extends Omit<BlockResult, 'noise'> {
  readonly opinion: SecondOpinion;
}

/** Makes a method of a function that analyses one block. It then takes any length in bounded memory, on many threads. */
export function blockMethod(description: MethodDescription, analyse: Analyse): Method {
  const analyseBlock = (block: Block): CheckedBlock => checked(block, analyse(block));
  return {
    ...description,
    analyseBlock,
    extract: (input, settings, context) => extractInBlocks(description.id, analyseBlock, input, settings, context),
  };
}

function checked({ abdominal, rate }: Block, { noise, ...result }: BlockResult): CheckedBlock {
  const maternalS = timesOf(result.maternal);
  const residual = noise ? { noise, maternalS } : fetalResidual(abdominal, rate, maternalS);
  return { ...result, opinion: secondOpinion(residual, timesOf(result.fetal)) };
}

async function extractInBlocks(
  methodId: string,
  analyse: (block: Block) => CheckedBlock,
  input: ExtractionInput,
  settings: Settings,
  { threads, onProgress, onWaveform }: ExtractionContext,
): Promise<Extraction> {
  const { rate, length } = input;
  const spans = reviewBlocks(length, rate);
  const pool = spans.length > 1 ? threads : undefined;
  const start = async (index: number): Promise<CheckedBlock> => {
    const { start, end } = spans[index];
    const [abdominal, thoracic] = [input.abdominal, input.thoracic].map((signals) =>
      signals.map((signal) => signal.read(start, end)),
    );
    const block = { rate, abdominal, thoracic, settings, wantsWaveform: onWaveform !== undefined };
    return pool ? ((await pool.run(methodId, block)) as CheckedBlock) : analyse(block);
  };

  const fetalJoiner = new BeatJoiner();
  const maternalJoiner = new BeatJoiner();
  const waveformJoiner = onWaveform && new WaveformJoiner(onWaveform);
  const running: Promise<CheckedBlock>[] = [];
  const opinions: SecondOpinion[] = [];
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
    if (waveform) waveformJoiner?.add(waveform, span.end - (spans[index + 1]?.start ?? span.end));
    onProgress?.((index + 1) / spans.length);
  }

  const fetal = fetalJoiner.finish(rate, length);
  const maternal = maternalJoiner.finish(rate, length);
  const doubts = spans.map((span, i) => blockDoubts({ fetal, maternal }, span, opinions[i]));
  const { stretches } = reviewQueue(doubts, fetal, length);
  return {
    fetal,
    maternal,
    review: stretches.map(({ startS, endS, reason, doubt }) => ({ startS, endS, reason, doubt })),
    warnings: extractionWarnings(fetal, maternal, length / rate),
  };
}

import { doubtfulStretches } from '../../beats/doubtfulStretches.ts';
import { extractionWarnings } from '../extractionWarnings.ts';
import type { Extraction, ExtractionContext, ExtractionInput, Method, MethodDescription, Settings } from '../method.ts';
import { BeatJoiner } from './BeatJoiner.ts';
import { type Block, type BlockResult, planBlocks } from './block.ts';
import { WaveformJoiner } from './WaveformJoiner.ts';

type Analyse = (block: Block) => BlockResult;

/** Makes a method of a function that analyses one block. It then takes any length in bounded memory, on many threads. */
export function blockMethod(description: MethodDescription, analyseBlock: Analyse): Method {
  return {
    ...description,
    analyseBlock,
    extract: (input, settings, context) => extractInBlocks(description.id, analyseBlock, input, settings, context),
  };
}

async function extractInBlocks(
  methodId: string,
  analyse: Analyse,
  input: ExtractionInput,
  settings: Settings,
  { threads, onProgress, onWaveform }: ExtractionContext,
): Promise<Extraction> {
  const { rate, length } = input;
  const spans = planBlocks(length, rate);
  const pool = spans.length > 1 ? threads : undefined;
  const start = async (index: number): Promise<BlockResult> => {
    const { start, end } = spans[index];
    const [abdominal, thoracic] = [input.abdominal, input.thoracic].map((signals) =>
      signals.map((signal) => signal.read(start, end)),
    );
    const block = { rate, abdominal, thoracic, settings, wantsWaveform: onWaveform !== undefined };
    return pool ? ((await pool.run(methodId, block)) as BlockResult) : analyse(block);
  };

  const fetalJoiner = new BeatJoiner();
  const maternalJoiner = new BeatJoiner();
  const waveformJoiner = onWaveform && new WaveformJoiner(onWaveform);
  const running: Promise<BlockResult>[] = [];
  const ahead = pool ? pool.count + 1 : 0;
  for (const [index, span] of spans.entries()) {
    while (running.length <= ahead && index + running.length < spans.length) {
      const result = start(index + running.length);
      // A failure is thrown below, when its block's turn comes.
      result.catch(() => undefined);
      running.push(result);
    }
    const { fetal, maternal, waveform } = await running.splice(0, 1)[0];
    const overlapEndS = (spans[index - 1]?.end ?? 0) / rate;
    fetalJoiner.add(fetal, span.start / rate, overlapEndS);
    maternalJoiner.add(maternal, span.start / rate, overlapEndS);
    if (waveform) waveformJoiner?.add(waveform, span.end - (spans[index + 1]?.start ?? span.end));
    onProgress?.((index + 1) / spans.length);
  }

  const fetal = fetalJoiner.finish(rate, length);
  const maternal = maternalJoiner.finish(rate, length);
  return {
    fetal,
    maternal,
    review: doubtfulStretches(fetal, length / rate),
    warnings: extractionWarnings(fetal, maternal, length / rate),
  };
}

import { planBlocks } from '../../core/extraction/blocks/block.ts';
import type { ExtractionContext, ExtractionInput, Method } from '../../core/extraction/method.ts';
import { findMethod } from '../../core/extraction/methods.ts';
import { denoiseBlock } from '../../neural/inference/denoiseSignal.ts';
import { extractWithNetwork } from '../../neural/inference/extractWithNetwork.ts';
import { type LoadedModel, loadModel } from '../../neural/inference/loadModel.ts';
import { defaultThreadCount, type RunOptions, withThreads } from '../threads/runExtraction.ts';
import { type MethodPlan, networkIds } from './planMethod.ts';
import type { MethodResult } from './runMethod.ts';

export async function runWithNetworks(
  { method, settings, model, denoiser, device }: MethodPlan,
  input: ExtractionInput,
  { threadCount = defaultThreadCount(), ...listeners }: RunOptions,
): Promise<MethodResult> {
  // Blocks are analysed while the models work on others, so the two share the threads out. One block needs no pool.
  const poolCount = planBlocks(input.length, input.rate).length > 1 ? Math.floor(threadCount / 2) : 0;
  const notes = new Set<string>();
  const options = { device, threads: threadCount - poolCount, onNote: (note: string) => void notes.add(note) };
  const loaded: LoadedModel[] = [];
  try {
    for (const each of [model, denoiser?.model]) if (each) loaded.push(await loadModel(each, options));
    const extract = extractorAmong(loaded) ?? findMethod(method.id).extract;
    const { channelNotes = [], ...extraction } = await withThreads(poolCount, (threads) =>
      extract(input, settings, { ...listeners, threads, denoise: denoiserAmong(loaded) }),
    );
    const devices = [...new Set(loaded.map((each) => each.device))].join(' and ');
    return {
      ...extraction,
      warnings: [...extraction.warnings, ...notes],
      networks: { ...networkIds({ model, denoiser }), device: devices, channelNotes },
    };
  } finally {
    for (const each of loaded) await each.putAside();
  }
}

function extractorAmong(loaded: readonly LoadedModel[]): Method['extract'] | undefined {
  for (const { network, run } of loaded) {
    if (network.kind === 'extractor') return (...given) => extractWithNetwork(network, run, ...given);
  }
  return undefined;
}

function denoiserAmong(loaded: readonly LoadedModel[]): ExtractionContext['denoise'] {
  for (const { network, run } of loaded) {
    if (network.kind === 'denoiser') return (waveform, rate) => denoiseBlock(network, run, waveform, rate);
  }
  return undefined;
}

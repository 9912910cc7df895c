import { planBlocks } from '../../core/extraction/blocks/block.ts';
import type { ExtractionContext, ExtractionInput, Method } from '../../core/extraction/method.ts';
import { findMethod } from '../../core/extraction/methods.ts';
import { denoiseBlock } from '../../neural/inference/denoiseSignal.ts';
import { extractWithNetwork } from '../../neural/inference/extractWithNetwork.ts';
import { type LoadedModel, loadModel } from '../../neural/inference/loadModel.ts';
import { weighingWith } from '../../neural/networks/beatNet/weighBeats.ts';
import { defaultThreadCount, type RunOptions, withThreads } from '../threads/runExtraction.ts';
import { deviceFor } from './methodChoice.ts';
import { type MethodPlan, networkIds } from './planMethod.ts';
import type { MethodResult } from './runMethod.ts';

export async function runWithNetworks(
  { method, settings, model, denoiser, device }: MethodPlan,
  input: ExtractionInput,
  { threadCount = defaultThreadCount(), ...listeners }: RunOptions,
): Promise<MethodResult> {
  const isLight = !method.reconstructs && !denoiser;
  const { poolCount, modelThreads } = shareThreads(threadCount, planBlocks(input.length, input.rate).length, isLight);
  const notes = new Set<string>();
  const options = { threads: modelThreads, onNote: (note: string) => void notes.add(note) };
  const loaded: LoadedModel[] = [];
  try {
    for (const each of [model, denoiser?.model]) {
      if (each) loaded.push(await loadModel(each, { ...options, device: deviceFor(each.card.network, device) }));
    }
    const extract = extractorAmong(loaded) ?? findMethod(method.id).extract;
    const runBeatNet = loaded.find(({ network }) => network.kind === 'beats')?.run;
    const context = {
      ...listeners,
      denoise: denoiserAmong(loaded),
      weighBeats: runBeatNet && weighingWith(runBeatNet),
    };
    const { channelNotes = [], ...extraction } = await withThreads(
      poolCount,
      (threads) => extract(input, settings, { ...context, threads }),
      runBeatNet,
    );
    const devices = [...new Set(loaded.map((each) => each.device))].join(' and ');
    return {
      ...extraction,
      warnings: [...extraction.warnings, ...notes],
      networks: {
        ...networkIds({ model, denoiser }),
        device: devices,
        channelNotes,
        ...(runBeatNet && { findsBeatsOnly: true }),
      },
    };
  } finally {
    for (const each of loaded) await each.putAside();
  }
}

/** Blocks are analysed while the models work on others. The beat network is `light`: it runs while a thread waits for it. */
function shareThreads(count: number, blocks: number, isLight: boolean): { poolCount: number; modelThreads: number } {
  if (isLight) return { poolCount: count > 1 ? count : 0, modelThreads: 1 };
  const poolCount = blocks > 1 ? Math.floor(count / 2) : 0;
  return { poolCount, modelThreads: count - poolCount };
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

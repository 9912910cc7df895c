import type { Beats } from '../../src/core/beats/beats.ts';
import { ECG_BAND_HZ } from '../../src/core/extraction/cleanChannels.ts';
import { extractionInput } from '../../src/core/extraction/extractionInput.ts';
import type { Extraction, ExtractionContext, ExtractionInput } from '../../src/core/extraction/method.ts';
import { findMethod } from '../../src/core/extraction/methods.ts';
import { resolveSettings } from '../../src/core/extraction/resolveSettings.ts';
import type { Recording } from '../../src/core/recording/recording.ts';
import type { Band } from '../../src/core/signal/biquad.ts';
import { openShippedModel } from '../../src/main/methods/findModel.ts';
import { extractWithNetwork } from '../../src/neural/inference/extractWithNetwork.ts';
import { loadModel } from '../../src/neural/inference/loadModel.ts';
import { type Model, openModel } from '../../src/neural/models/openModel.ts';
import { UNET_BAND_HZ } from '../../src/neural/networks/complexUnet/unetWindow.ts';

const CLASSICAL_IDS = ['ekf', 'eks', 'svd'];
export const BASELINE_IDS = ['unet', 'attention-unet'];
export const METHOD_IDS = [...CLASSICAL_IDS, ...BASELINE_IDS, 'complex-unet'];

export interface Contender {
  /** A method's id, or a model's folder. */
  readonly name: string;
  /** What its waveform is filtered to. */
  readonly band: Band;
  /** The processor time that its training took, if it is a network. */
  readonly trainedS?: number;
  extract(input: ExtractionInput, context: ExtractionContext): Promise<Extraction>;
}

export async function contenders(methodIds: readonly string[], folders: readonly string[]): Promise<Contender[]> {
  const all: Contender[] = [];
  for (const id of methodIds)
    all.push(CLASSICAL_IDS.includes(id) ? classical(id) : await trained(id, await openShippedModel(id)));
  for (const folder of folders) all.push(await trained(folder, await openModel(folder)));
  return all;
}

/** The beats and the waveform, at default settings, from one channel counted from 1. */
export async function runOnChannel(
  contender: Contender,
  recording: Recording,
  channel: number,
): Promise<{ fetal: Beats; waveform: Float64Array }> {
  const waveform = new Float64Array(recording.length);
  let filled = 0;
  const onWaveform = (piece: Float32Array): void => {
    waveform.set(piece, filled);
    filled += piece.length;
  };
  const { fetal } = await contender.extract(extractionInput(recording, [channel]), { onWaveform });
  return { fetal, waveform };
}

function classical(id: string): Contender {
  const method = findMethod(id);
  return {
    name: id,
    band: ECG_BAND_HZ,
    extract: (input, context) => method.extract(input, resolveSettings(method, {}), context),
  };
}

async function trained(name: string, model: Model): Promise<Contender> {
  const { network, run } = await loadModel(model, { device: 'cpu', threads: 1 });
  if (network.kind !== 'extractor') throw new Error(`${name} is a denoiser, and finds no beats.`);
  return {
    name,
    band: UNET_BAND_HZ,
    trainedS: model.card.training.processorS,
    extract: (input, context) => extractWithNetwork(network, run, input, {}, context),
  };
}

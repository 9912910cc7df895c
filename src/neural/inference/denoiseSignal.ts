import { planBlocks } from '../../core/extraction/blocks/block.ts';
import { WaveformJoiner } from '../../core/extraction/blocks/WaveformJoiner.ts';
import type { Signal } from '../../core/recording/recording.ts';
import { bridgeGaps, findGaps } from '../../core/signal/gaps.ts';
import type { DenoiserNetwork, RunModel } from '../network.ts';

/** Denoises a signal of any length in bounded memory. `onPiece` gets the result in order: `length` samples in all. */
export async function denoiseSignal(
  network: DenoiserNetwork,
  run: RunModel,
  signal: Signal,
  onPiece: (piece: Float32Array) => void,
): Promise<void> {
  const joiner = new WaveformJoiner(onPiece);
  const spans = planBlocks(signal.length, signal.rate);
  for (const [index, { start, end }] of spans.entries()) {
    const denoised = await denoiseBlock(network, run, signal.read(start, end), signal.rate);
    joiner.add(denoised, end - (spans[index + 1]?.start ?? end));
  }
}

/** Denoises up to about a minute. Missing samples stay missing, and a flat line is left alone: it has no beat to clean. */
export async function denoiseBlock(
  network: DenoiserNetwork,
  run: RunModel,
  samples: Float64Array | Float32Array,
  rate: number,
): Promise<Float32Array> {
  const bridged = new Float64Array(samples);
  const gaps = findGaps(bridged);
  bridgeGaps(bridged, gaps);
  const varies = bridged.some((value) => value !== bridged[0]);
  const denoised = new Float32Array(varies ? await network.denoise(bridged, rate, run) : bridged);
  for (const [start, end] of gaps) denoised.fill(NaN, start, end);
  return denoised;
}

import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Channel, Recording } from '../../../core/recording/recording.ts';
import { BLOCK_SAMPLES, type HashedChannel, hashSamples, joinHashes, readBlock } from './signalHash.ts';
import { encodingsFor } from './signalLayout.ts';
import type { SignalStore } from './SignalStore.ts';
import type { SignalWriter, StagedSignal } from './SignalWriter.ts';

export interface StagedRecording {
  /** One a channel. */
  readonly signals: readonly StagedSignal[];
  /** Identifies the samples, whatever the file format, unit and labels that they came with. */
  readonly signalHash: string;
  /** Removes the files that the store has not taken. */
  discard(): void;
}

interface ChannelCopy extends HashedChannel {
  readonly attempt: number;
  readonly writer: SignalWriter;
}

/**
 * Copies each channel to a file in the smallest encoding that holds it exactly. A channel starts again in the next
 * encoding when a value does not fit, which nearly always shows in the first block.
 */
export async function stageRecording(
  store: SignalStore,
  { channels }: Recording,
  onProgress?: (share: number) => void,
): Promise<StagedRecording> {
  const copies: ChannelCopy[] = [];
  const discard = (): void => copies.forEach(({ writer }) => writer.discard());
  const blockCount = Math.max(1, ...channels.map(({ length }) => Math.ceil(length / BLOCK_SAMPLES)));
  try {
    for (const channel of channels) copies.push(startCopy(store, channel, 0));
    // The channels advance together, as most formats interleave them.
    for (let block = 0; block < blockCount; block++) {
      for (let i = 0; i < copies.length; i++) {
        for (let next = block; next <= block;) {
          if (copyBlock(copies[i], next++, blockCount)) continue;
          copies[i].writer.discard();
          copies[i] = startCopy(store, channels[i], copies[i].attempt + 1);
          next = 0;
        }
      }
      onProgress?.((block + 1) / blockCount);
      await nextTurn();
    }
    const signalHash = joinHashes(copies);
    return { signals: copies.map(({ writer }) => writer.finish()), signalHash, discard };
  } catch (error) {
    discard();
    throw error;
  }
}

function startCopy(store: SignalStore, channel: Channel, attempt: number): ChannelCopy {
  const layout = { ...encodingsFor(channel.quantization)[attempt], rate: channel.rate, length: channel.length };
  return { channel, attempt, writer: store.startWriting(layout), values: createHash('sha256') };
}

function copyBlock(copy: ChannelCopy, block: number, blockCount: number): boolean {
  const samples = readBlock(copy.channel, block, blockCount);
  hashSamples(copy, samples);
  return copy.writer.append(samples);
}

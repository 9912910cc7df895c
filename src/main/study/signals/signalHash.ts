/** What identifies a recording's samples, whatever the file format, unit and labels that they came with. */
import { createHash, type Hash } from 'node:crypto';
import type { Channel, Recording } from '../../../core/recording/recording.ts';
import { microvoltsPerUnit } from '../../../core/recording/units.ts';
import { sha256 } from '../../../neural/sha256.ts';

export const BLOCK_SAMPLES = 1 << 15;

export interface HashedChannel {
  readonly channel: Channel;
  readonly values: Hash;
}

export function hashSamples({ channel, values }: HashedChannel, samples: Float64Array): void {
  // Single precision hides the rounding by which readers differ. Adding 0 turns -0 into 0.
  const scale = microvoltsPerUnit(channel.unit) ?? 1;
  const microvolts = new Float32Array(samples.length);
  for (let i = 0; i < samples.length; i++) microvolts[i] = Number.isNaN(samples[i]) ? Infinity : samples[i] * scale + 0;
  values.update(microvolts);
}

export function joinHashes(channels: readonly HashedChannel[]): string {
  const lines = channels.map(({ channel, values }) => `${channel.rate.toPrecision(7)} ${values.digest('hex')}\n`);
  return sha256(lines.join(''));
}

/** The hash under which a study keeps, or would keep, this recording. */
export function signalHashOf({ channels }: Recording): string {
  const hashed = channels.map((channel) => ({ channel, values: createHash('sha256') }));
  const blockCount = Math.max(1, ...channels.map(({ length }) => Math.ceil(length / BLOCK_SAMPLES)));
  // The channels advance together, as most formats interleave them.
  for (let block = 0; block < blockCount; block++) {
    for (const each of hashed) hashSamples(each, readBlock(each.channel, block, blockCount));
  }
  return joinHashes(hashed);
}

export function readBlock(channel: Channel, block: number, blockCount: number): Float64Array {
  const edge = (index: number): number => Math.floor((index * channel.length) / blockCount);
  return channel.read(edge(block), edge(block + 1));
}

import { FLACDecoder } from '@wasm-audio-decoders/flac';
import { InputError } from '../../InputError.ts';
import { type ByteSource, viewOf } from '../byteSource.ts';
import type { Frames } from '../frames.ts';
import { checkSize, MOST_UNPACKED_BYTES } from '../limits.ts';
import type { WfdbSignal } from './parseWfdbHeader.ts';

/** The mark `fLaC`, a block header, and the stream information up to its checksum. */
const HEAD_BYTES = 26;
/** Small, because a few bytes of FLAC can stand for thousands of samples. */
const FED_BYTES = 1 << 14;

/** A FLAC stream has no index to rely on, so it is unpacked whole. */
export async function flacFrames(source: ByteSource, signals: readonly WfdbSignal[]): Promise<Frames> {
  const damaged = new InputError(`${source.name} is not the FLAC stream that its header describes. Copy it again.`);
  const head = source.read(0, HEAD_BYTES);
  if (head.length < HEAD_BYTES || String.fromCharCode(...head.subarray(0, 4)) !== 'fLaC') throw damaged;
  const channelCount = ((head[20] >> 1) & 7) + 1;
  const length = (head[21] & 15) * 2 ** 32 + viewOf(head).getUint32(22);
  const [{ samplesPerFrame, byteOffset: skipped }] = signals;
  if (channelCount !== signals.length || signals.some((s) => s.samplesPerFrame !== samplesPerFrame)) throw damaged;
  const checkLength = (count: number): void => checkSize(source.name, count * channelCount * 4, MOST_UNPACKED_BYTES);
  checkLength(length);

  const blocks: Int32Array[][] = [];
  let decodedLength = 0;
  const decoder = new FLACDecoder();
  await decoder.ready;
  try {
    for (let at = 0; at < source.size + FED_BYTES; at += FED_BYTES) {
      const step = at < source.size ? decoder.decode(source.read(at, FED_BYTES)) : decoder.flush();
      const { channelData, samplesDecoded, bitDepth, errors } = await step.catch(() => Promise.reject(damaged));
      if (samplesDecoded === 0 && errors.length === 0) continue;
      decodedLength += samplesDecoded;
      if (errors.length > 0 || channelData.length !== channelCount || decodedLength > (length || Infinity))
        throw damaged;
      checkLength(decodedLength);
      // The decoder divides by the largest integer.
      const fullScale = 2 ** (bitDepth - 1) - 1;
      blocks.push(channelData.map((samples) => Int32Array.from(samples, (value) => Math.round(value * fullScale))));
    }
  } finally {
    decoder.free();
  }
  // A frame that fails its checksum is dropped silently, and would shift all that follows.
  if (decodedLength < length) throw damaged;

  const width = channelCount * samplesPerFrame;
  const count = Math.max(0, Math.floor((decodedLength - skipped) / samplesPerFrame));
  const integers = new Int32Array(count * width);
  for (let channel = 0; channel < channelCount; channel++) {
    let sample = -skipped;
    for (const block of blocks) {
      for (const value of block[channel]) {
        const frame = Math.floor(sample / samplesPerFrame);
        if (frame >= 0 && frame < count) {
          integers[frame * width + channel * samplesPerFrame + (sample % samplesPerFrame)] = value;
        }
        sample++;
      }
    }
  }
  return { count, width, read: (first, end) => integers.subarray(first * width, end * width) };
}

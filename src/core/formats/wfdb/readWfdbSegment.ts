import { InputError } from '../../InputError.ts';
import type { FoundChannel } from '../assembleRecording.ts';
import type { ByteSource, OpenSibling } from '../byteSource.ts';
import { type Frames, packedFrames, readLane } from '../frames.ts';
import { checkSize, MOST_UNPACKED_BYTES } from '../limits.ts';
import type { WfdbHeader, WfdbSignal } from './parseWfdbHeader.ts';
import { DIFFERENCE_FORMAT, FLAC_BITS, WFDB_PACKINGS } from './wfdbPackings.ts';

/** Stands for a segment or a signal file that holds nothing. */
export const NULL_NAME = '~';

/** The channels of a header that lists signals, not segments. */
export async function readWfdbSegment(
  header: WfdbHeader,
  frameRate: number,
  open: OpenSibling,
): Promise<FoundChannel[]> {
  const stored = header.signals.filter((signal) => signal.file !== NULL_NAME && signal.format !== 0);
  const groups = Map.groupBy(stored, (signal) => signal.file);
  const framesByFile = new Map<string, Frames>();
  for (const [file, signals] of groups) {
    const source = openPart(header, file, open);
    const frames = await openFrames(header, source, signals);
    if (frames.count < (header.frameCount ?? 0)) {
      throw new InputError(
        `${source.name} is cut short: it holds ${frames.count} of the ${header.frameCount} samples a channel that ${header.file} states. Copy it again, or correct the length in the header.`,
      );
    }
    framesByFile.set(file, frames);
  }
  const counts = [...framesByFile.values()].map((frames) => frames.count);
  const frameCount = header.frameCount ?? (counts.length > 0 ? Math.min(...counts) : 0);

  return header.signals.map((signal) => {
    const { label, unit, gain, baseline, format, samplesPerFrame } = signal;
    const described = { label, unit, rate: frameRate * samplesPerFrame, length: frameCount * samplesPerFrame };
    const frames = framesByFile.get(signal.file);
    const group = groups.get(signal.file) ?? [];
    if (!frames || !group.includes(signal)) {
      return { ...described, read: (start, end) => new Float64Array(end - start).fill(NaN) };
    }
    const isDifference = format === DIFFERENCE_FORMAT;
    const bits = isDifference ? 32 : (FLAC_BITS.get(format) ?? WFDB_PACKINGS.get(format)?.bits ?? 16);
    const quantization = { gain, baseline, bits };
    const offset = widthOf(group.slice(0, group.indexOf(signal)));
    const lane = { ...quantization, offset, samplesPerFrame, missing: isDifference ? undefined : -(2 ** (bits - 1)) };
    const skew = signal.skewFrames * samplesPerFrame;
    const stated = { ...frames, count: frameCount };
    return { ...described, quantization, read: (start, end) => readLane(stated, lane, start + skew, end + skew) };
  });
}

/** Only a file beside the header is opened, so that a header cannot lead the reader elsewhere on the disk. */
export function openPart(header: WfdbHeader, path: string, open: OpenSibling): ByteSource {
  const source = open(path.split(/[\\/]/).at(-1) ?? path);
  if (source) return source;
  throw new InputError(`${header.file} needs the file ${path}, which is not beside it. Put both in the same folder.`);
}

async function openFrames(header: WfdbHeader, source: ByteSource, signals: readonly WfdbSignal[]): Promise<Frames> {
  const [{ format, byteOffset }] = signals;
  if (signals.some((signal) => signal.format !== format)) {
    throw new InputError(`${header.file} gives ${source.name} more than one signal format. Correct the header.`);
  }
  if (FLAC_BITS.has(format)) return (await import('./flacFrames.ts')).flacFrames(source, signals);
  const packing = WFDB_PACKINGS.get(format);
  if (!packing) {
    const known = [...WFDB_PACKINGS.keys(), ...FLAC_BITS.keys()].sort((a, b) => a - b).join(', ');
    throw new InputError(
      `${header.file} names signal format ${format}, which is none of ${known}. Correct the header.`,
    );
  }
  const frames = packedFrames(source, byteOffset, packing, widthOf(signals));
  if (format !== DIFFERENCE_FORMAT) return frames;
  checkSize(source.name, source.size, MOST_UNPACKED_BYTES / Int32Array.BYTES_PER_ELEMENT);
  return summedFrames(frames, signals);
}

/** A sample depends on all differences before it, so the file is unpacked whole. */
function summedFrames(differences: Frames, signals: readonly WfdbSignal[]): Frames {
  const { count, width } = differences;
  const samples = Int32Array.from(differences.read(0, count));
  const levels = signals.map((signal) => signal.firstValue);
  for (let at = 0; at < count * width;) {
    for (let s = 0; s < signals.length; s++) {
      for (let k = 0; k < signals[s].samplesPerFrame; k++, at++) samples[at] = levels[s] += samples[at];
    }
  }
  return { count, width, read: (first, end) => samples.subarray(first * width, end * width) };
}

function widthOf(signals: readonly WfdbSignal[]): number {
  return signals.reduce((sum, signal) => sum + signal.samplesPerFrame, 0);
}

import { InputError } from '../../InputError.ts';
import { joinSignals } from '../../recording/joinSignals.ts';
import { normalUnit } from '../../recording/normalUnit.ts';
import { CHANNEL_ROLES } from '../../recording/recording.ts';
import { microvoltsPerUnit } from '../../recording/units.ts';
import { unknownRate } from '../AmbiguousInput.ts';
import type { FoundChannel, FoundSignals } from '../assembleRecording.ts';
import type { OpenSibling } from '../byteSource.ts';
import { checkDuration } from '../limits.ts';
import type { ReadOptions } from '../readOptions.ts';
import { RECONSTRUCTED_COMMENT, reconstructedWarning } from '../reconstructedMark.ts';
import { parseWfdbHeader, type WfdbHeader } from './parseWfdbHeader.ts';
import { NULL_NAME, openPart, readWfdbSegment } from './readWfdbSegment.ts';

/** Starts the header comment in which Pinard keeps the channels' roles. */
export const ROLES_COMMENT = 'Channel roles:';

export async function readWfdb(header: WfdbHeader, open: OpenSibling, options: ReadOptions): Promise<FoundSignals> {
  const frameRate = header.frameRate ?? options.rate;
  if (frameRate === undefined) throw unknownRate(`${header.file} states no rate`);
  checkDuration(header.file, header.frameCount ?? 0, options.rate ?? frameRate);
  const channels = await (header.segments.length > 0 ? joinSegments : readWfdbSegment)(header, frameRate, open);

  const comment = header.comments.find((line) => line.startsWith(ROLES_COMMENT));
  const words = comment?.slice(ROLES_COMMENT.length).trim().split(' ') ?? [];
  const roles = words.length === channels.length ? words.map((w) => CHANNEL_ROLES.find((role) => role === w)) : [];
  const isReconstructed = header.comments.some((line) => line.startsWith(RECONSTRUCTED_COMMENT));
  const warnings = isReconstructed ? [reconstructedWarning(header.file)] : [];
  return { channels: channels.map((channel, i) => ({ ...channel, role: roles[i] })), warnings };
}

async function joinSegments(header: WfdbHeader, frameRate: number, open: OpenSibling): Promise<FoundChannel[]> {
  const parts: { firstFrame: number; channels: FoundChannel[] }[] = [];
  let frameCount = 0;
  for (const segment of header.segments) {
    if (segment.name !== NULL_NAME) {
      const part = parseWfdbHeader(openPart(header, `${segment.name}.hea`, open));
      if (part.segments.length > 0) {
        throw new InputError(`${header.file} has a segment, ${part.file}, with segments of its own. Open that one.`);
      }
      const channels = await readWfdbSegment({ ...part, frameCount: segment.frameCount }, frameRate, open);
      parts.push({ firstFrame: frameCount, channels });
    }
    frameCount += segment.frameCount;
  }

  // A first segment of no length lists all signals, and each later segment has some of them, in any order.
  const byLabel = header.segments[0].frameCount === 0;
  return (parts[0]?.channels ?? []).map((model, index, models) => {
    const samplesPerFrame = Math.round(model.rate / frameRate);
    const repeat = models.slice(0, index).filter((other) => other.label === model.label).length;
    const pieces = parts.flatMap(({ firstFrame, channels }) => {
      const channel = byLabel ? channels.filter((other) => other.label === model.label)[repeat] : channels[index];
      if (!channel?.length) return [];
      return [{ ...inUnitOf(model, channel, header.file), start: firstFrame * samplesPerFrame }];
    });
    const quantizations = new Set(pieces.map((piece) => JSON.stringify(piece.quantization)));
    return {
      ...joinSignals(pieces, model.rate, frameCount * samplesPerFrame),
      label: model.label,
      unit: model.unit,
      quantization: quantizations.size === 1 ? pieces[0].quantization : undefined,
    };
  });
}

function inUnitOf(model: FoundChannel, piece: FoundChannel, file: string): FoundChannel {
  const [from, to] = [normalUnit(piece.unit), normalUnit(model.unit)];
  const scale = from === to ? 1 : (microvoltsPerUnit(from) ?? NaN) / (microvoltsPerUnit(to) ?? NaN);
  if (Number.isNaN(scale) || piece.rate !== model.rate) {
    throw new InputError(`The segments of ${file} differ in the unit or rate of ${model.label}. Open them one by one.`);
  }
  if (scale === 1) return piece;
  return { ...piece, quantization: undefined, read: (start, end) => piece.read(start, end).map((v) => v * scale) };
}

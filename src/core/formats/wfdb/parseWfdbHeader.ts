import { InputError } from '../../InputError.ts';
import type { ByteSource } from '../byteSource.ts';
import { decodeText, quoted, splitLines } from '../decodeText.ts';
import { checkChannelCount, checkSize } from '../limits.ts';

export interface WfdbSignal {
  readonly file: string;
  readonly format: number;
  readonly samplesPerFrame: number;
  readonly skewFrames: number;
  readonly byteOffset: number;
  readonly gain: number;
  readonly baseline: number;
  readonly unit: string;
  readonly firstValue: number;
  readonly label: string;
}

export interface WfdbHeader {
  readonly file: string;
  readonly frameRate?: number;
  readonly frameCount?: number;
  readonly signals: readonly WfdbSignal[];
  /** The parts of a multi-segment record, which has no signals of its own. */
  readonly segments: readonly { readonly name: string; readonly frameCount: number }[];
  readonly comments: readonly string[];
}

/** The format's own defaults for a signal line that leaves them out. */
const DEFAULT_GAIN = 200;
const DEFAULT_UNIT = 'mV';
const MOST_HEADER_BYTES = 4 * 2 ** 20;

export function parseWfdbHeader(source: ByteSource): WfdbHeader {
  const file = source.name;
  checkSize(file, source.size, MOST_HEADER_BYTES);
  const all = splitLines(decodeText(source.read(0, source.size))).map((line) => line.trim());
  const comments = all.filter((line) => line.startsWith('#')).map((line) => line.slice(1).trim());
  const [recordLine = '', ...lines] = all.filter((line) => line !== '' && !line.startsWith('#'));

  const [name, signalCount = '', rate, frames = '0'] = recordLine.split(/\s+/);
  const frameRate = rate === undefined ? undefined : decimal(rate.split('/')[0]);
  const segmentCount = /\/(\d+)$/.exec(name)?.[1];
  if (!/^\d+$/.test(signalCount) || !/^\d+$/.test(frames) || !((frameRate ?? 0) >= 0)) {
    throw badLine(file, recordLine, 'a record name, a signal count, a rate and a length');
  }
  checkChannelCount(file, Number(signalCount));
  const expected = Number(segmentCount ?? signalCount);
  if (lines.length < expected) {
    throw new InputError(
      `${file} announces ${expected} ${segmentCount ? 'segments' : 'signals'} but describes ${lines.length}. It may be cut short: copy it again.`,
    );
  }
  const described = lines.slice(0, expected);
  return {
    file,
    frameRate: frameRate || undefined,
    frameCount: Number(frames) || undefined,
    signals: segmentCount ? [] : described.map((line) => parseSignal(file, line)),
    segments: segmentCount ? described.map((line) => parseSegment(file, line)) : [],
    comments,
  };
}

function parseSignal(header: string, line: string): WfdbSignal {
  const [file, storage = '', scale = '0', ...rest] = line.split(/\s+/);
  const firstWord = rest.slice(0, 5).findIndex((field) => !/^[-+]?\d+$/.test(field));
  const numberCount = firstWord < 0 ? 5 : firstWord;
  const [, zero = 0, firstValue = zero] = rest.slice(0, numberCount).map(Number);
  const stored = /^(\d+)(?:x(\d+))?(?::(\d+))?(?:\+(\d+))?$/.exec(storage);
  const scaled = /^([^(/]+)(?:\(([-+]?\d+)\))?(?:\/(.*))?$/.exec(scale);
  const gain = decimal(scaled?.[1] ?? '');
  if (!stored || !scaled || !Number.isFinite(gain)) throw badLine(header, line, 'a file name, a format and a gain');
  return {
    file,
    format: Number(stored[1]),
    samplesPerFrame: Number(stored[2] ?? 1) || 1,
    skewFrames: Number(stored[3] ?? 0),
    byteOffset: Number(stored[4] ?? 0),
    gain: gain || DEFAULT_GAIN,
    baseline: Number(scaled[2] ?? zero),
    unit: scaled[3] || DEFAULT_UNIT,
    firstValue,
    label: rest.slice(numberCount).join(' '),
  };
}

function parseSegment(header: string, line: string): WfdbHeader['segments'][number] {
  const [name, frames = ''] = line.split(/\s+/);
  if (!/^\d+$/.test(frames)) throw badLine(header, line, 'a segment name and its length');
  return { name, frameCount: Number(frames) };
}

function decimal(text: string): number {
  return text === '' ? NaN : Number(text.replace(',', '.'));
}

function badLine(file: string, line: string, expected: string): InputError {
  return new InputError(
    `${file} is not a valid WFDB header: the line ${quoted(line)} should give ${expected}. Mend the line, or copy the file again.`,
  );
}

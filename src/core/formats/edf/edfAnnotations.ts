import type { ByteSource } from '../byteSource.ts';
import type { EdfHeader } from './parseEdfHeader.ts';

export interface EdfAnnotation {
  /** From the first sample. */
  readonly onsetS: number;
  readonly durationS?: number;
  readonly text: string;
}

// A list is: onset, optionally DURATION_MARK and a duration, then texts, each after and before a TEXT_MARK, then a 0.
const DURATION_MARK = '\x15';
const TEXT_MARK = '\x14';
/** Unicode's line separator. MNE drops an annotation with a plain line feed. */
const LINE_BREAK = '\u2028';
/** EDF libraries count time in steps of 100 ns. */
const TIME_DECIMALS = 7;

/** When each data record starts, in seconds from the file's start time; NaN where a record does not say. */
export function readRecordStarts(source: ByteSource, header: EdfHeader): number[] {
  return Array.from({ length: header.recordCount }, (_, record) => recordStartS(source, header, record));
}

export function readEdfAnnotations(source: ByteSource, header: EdfHeader): EdfAnnotation[] {
  if (header.recordCount === 0) return [];
  const firstSampleS = recordStartS(source, header, 0) || 0;
  const annotations: EdfAnnotation[] = [];
  for (let record = 0; record < header.recordCount; record++) {
    for (const list of listsOfRecord(source, header, record)) {
      const [timing, ...texts] = list.replaceAll(LINE_BREAK, '\n').split(TEXT_MARK);
      const [onsetS, durationS] = timing.split(DURATION_MARK).map(seconds);
      if (!Number.isFinite(onsetS)) continue;
      for (const text of texts) if (text !== '') annotations.push({ onsetS: onsetS - firstSampleS, durationS, text });
    }
  }
  return annotations;
}

/** An annotation with no text gives the start of its data record. */
export function encodeEdfAnnotation({ onsetS, durationS, text }: EdfAnnotation): Uint8Array {
  const decimal = (value: number): string => value.toFixed(TIME_DECIMALS).replace(/\.?0+$/, '');
  const duration = durationS === undefined ? '' : DURATION_MARK + decimal(durationS);
  const plain = text.replace(/\r?\n/g, LINE_BREAK).replace(/[^\P{Cc}\t]/gu, ' ');
  return new TextEncoder().encode(`+${decimal(onsetS)}${duration}${TEXT_MARK}${plain}${TEXT_MARK}\0`);
}

function recordStartS(source: ByteSource, header: EdfHeader, record: number): number {
  return seconds(listsOfRecord(source, header, record)[0] ?? '');
}

function seconds(text: string): number {
  return parseFloat(text.replace(',', '.'));
}

const decoder = new TextDecoder();

function listsOfRecord(source: ByteSource, header: EdfHeader, record: number): string[] {
  const { headerBytes, recordSamples, sampleBytes } = header;
  return header.signals
    .filter((signal) => signal.isAnnotations)
    .flatMap(({ offset, samplesPerRecord }) => {
      const start = headerBytes + (record * recordSamples + offset) * sampleBytes;
      return decoder.decode(source.read(start, samplesPerRecord * sampleBytes)).match(/[^\0]+/g) ?? [];
    });
}

import { InputError } from '../../InputError.ts';
import type { ByteSource } from '../byteSource.ts';
import { quoted } from '../decodeText.ts';
import { checkChannelCount, MOST_RECORDED_CHANNELS } from '../limits.ts';

/** The widths in bytes of the header's fields, in the order in which they are stored. */
export const FILE_FIELDS = {
  version: 8,
  patient: 80,
  recording: 80,
  date: 8,
  time: 8,
  headerBytes: 8,
  variant: 44,
  recordCount: 8,
  recordDuration: 8,
  signalCount: 4,
} as const;
export const SIGNAL_FIELDS = {
  label: 16,
  transducer: 80,
  unit: 8,
  physicalMinimum: 8,
  physicalMaximum: 8,
  digitalMinimum: 8,
  digitalMaximum: 8,
  prefiltering: 80,
  samplesPerRecord: 8,
  reserved: 32,
} as const;
export const HEADER_BLOCK_BYTES = 256;
/** A file may have several annotation signals besides its channels. */
const MOST_ANNOTATION_SIGNALS = 64;

export type SignalFields = Record<keyof typeof SIGNAL_FIELDS, string>;

export interface EdfSignal {
  readonly fields: SignalFields;
  readonly isAnnotations: boolean;
  readonly samplesPerRecord: number;
  /** Samples of other signals before this one's in a data record. */
  readonly offset: number;
}

export interface EdfHeader {
  readonly recording: string;
  readonly sampleBytes: 2 | 3;
  readonly isDiscontinuous: boolean;
  readonly headerBytes: number;
  /** As stated: -1 where the recorder never filled it in. */
  readonly statedRecords: number;
  /** The whole data records that are stated and present. */
  readonly recordCount: number;
  readonly recordDurationS: number;
  readonly recordSamples: number;
  readonly signals: readonly EdfSignal[];
  readonly warnings: readonly string[];
}

export function isEdf(head: Uint8Array): boolean {
  const text = String.fromCharCode(...head.subarray(0, HEADER_BLOCK_BYTES));
  return /^(0[ \0]{7}|\xffBIOSEMI)[^\n\r]{176}[ \d\0]{8}/.test(text);
}

export function parseEdfHeader(source: ByteSource): EdfHeader {
  const { name } = source;
  const head = source.read(0, HEADER_BLOCK_BYTES);
  if (head.length < HEADER_BLOCK_BYTES || !isEdf(head)) {
    throw new InputError(`${name} does not start with an EDF or BDF header. Check its format, or copy it again.`);
  }
  const [fields] = splitFields(head, FILE_FIELDS, 1);
  const signalCount = edfCount(name, 'number of signals', fields.signalCount);
  if (signalCount > MOST_RECORDED_CHANNELS + MOST_ANNOTATION_SIGNALS) checkChannelCount(name, signalCount);
  const headerBytes = HEADER_BLOCK_BYTES * (signalCount + 1);
  if (source.size < headerBytes) throw new InputError(`${name} is cut short within its header. Copy it again.`);
  const signalBytes = source.read(HEADER_BLOCK_BYTES, headerBytes - HEADER_BLOCK_BYTES);

  let recordSamples = 0;
  const signals = splitFields(signalBytes, SIGNAL_FIELDS, signalCount).map((own) => {
    const samplesPerRecord = edfCount(name, `sample count of ${own.label}`, own.samplesPerRecord);
    const isAnnotations = /^[EB]DF Annotations$/i.test(own.label);
    recordSamples += samplesPerRecord;
    return { fields: own, isAnnotations, samplesPerRecord, offset: recordSamples - samplesPerRecord };
  });
  const sampleBytes = head[0] === 0xff ? 3 : 2;
  const statedRecords = fields.recordCount === '-1' ? -1 : edfCount(name, 'number of records', fields.recordCount);
  const present = recordSamples > 0 ? Math.floor((source.size - headerBytes) / (recordSamples * sampleBytes)) : 0;

  const numbers = signals.flatMap(({ fields: own }) => [own.physicalMinimum, own.physicalMaximum]);
  const oddities: [boolean, string][] = [
    [[head.subarray(1), signalBytes].some((part) => part.some((b) => b < 32 || b > 126)), 'text that is not ASCII'],
    [!/^(\d\d\.){2}\d\d$/.test(fields.time), `the start time ${quoted(fields.time)}, where hh.mm.ss is the rule`],
    [!/^(\d\d\.){2}(\d\d|yy)$/.test(fields.date), 'a start date that is not written as dd.mm.yy'],
    [[fields.recordDuration, ...numbers].some((text) => text.includes(',')), 'a decimal comma'],
    [Number(fields.headerBytes) !== headerBytes, 'a wrong size of itself'],
    [signals.some((s) => s.isAnnotations && s.samplesPerRecord === 0), 'an annotation channel with no samples'],
  ];
  return {
    recording: fields.recording,
    sampleBytes,
    isDiscontinuous: /^[EB]DF\+D/.test(fields.variant),
    headerBytes,
    statedRecords,
    recordCount: statedRecords > 0 ? Math.min(statedRecords, present) : present,
    recordDurationS: edfNumber(name, 'duration of a record', fields.recordDuration),
    recordSamples,
    signals,
    warnings: oddities
      .filter(([found]) => found)
      .map(([, what]) => `The header of ${name} has ${what}. It is read all the same.`),
  };
}

export function edfNumber(file: string, what: string, text: string): number {
  const value = text === '' ? NaN : Number(text.replace(',', '.'));
  if (Number.isFinite(value)) return value;
  throw badField(file, what, text);
}

function edfCount(file: string, what: string, text: string): number {
  const count = edfNumber(file, what, text);
  if (Number.isInteger(count) && count >= 0) return count;
  throw badField(file, what, text);
}

function badField(file: string, what: string, text: string): InputError {
  return new InputError(`The header of ${file} is damaged: the ${what} is ${quoted(text)}. Export or copy it again.`);
}

/** Each field is stored for all `count` signals before the next field. */
function splitFields<Key extends string>(
  bytes: Uint8Array,
  widths: Readonly<Record<Key, number>>,
  count: number,
): Record<Key, string>[] {
  const rows = Array.from({ length: count }, () => ({}) as Record<Key, string>);
  let at = 0;
  for (const key of Object.keys(widths) as Key[]) {
    for (const row of rows) row[key] = fieldText(bytes.subarray(at, (at += widths[key])));
  }
  return rows;
}

function fieldText(bytes: Uint8Array): string {
  const unicode = new TextDecoder().decode(bytes);
  const text = unicode.includes('\ufffd') ? new TextDecoder('windows-1252').decode(bytes) : unicode;
  return text.replaceAll('\0', ' ').trim();
}

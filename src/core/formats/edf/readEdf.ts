import { InputError } from '../../InputError.ts';
import { joinSignals } from '../../recording/joinSignals.ts';
import { CHANNEL_ROLES, type Quantization } from '../../recording/recording.ts';
import { unknownRate } from '../AmbiguousInput.ts';
import type { FoundChannel, FoundSignals } from '../assembleRecording.ts';
import type { ByteSource } from '../byteSource.ts';
import { packedFrames, readLane } from '../frames.ts';
import { checkDuration } from '../limits.ts';
import { INT16_LITTLE, INT24_LITTLE } from '../packings.ts';
import type { ReadOptions } from '../readOptions.ts';
import { RECONSTRUCTED_EDF_WORD, reconstructedWarning } from '../reconstructedMark.ts';
import { readRecordStarts } from './edfAnnotations.ts';
import { type EdfHeader, edfNumber, type EdfSignal, parseEdfHeader } from './parseEdfHeader.ts';

/** Data records that follow each other without a gap. */
interface Run {
  readonly startS: number;
  readonly firstRecord: number;
  recordCount: number;
}

export function readEdf(source: ByteSource, options: ReadOptions): FoundSignals {
  const { name } = source;
  const header = parseEdfHeader(source);
  const signals = header.signals.filter((signal) => !signal.isAnnotations && signal.samplesPerRecord > 0);
  if (signals.length === 0) {
    throw new InputError(`${name} holds annotations but no signals. Open the recording that it belongs to.`);
  }
  const fastest = Math.max(...signals.map((signal) => signal.samplesPerRecord));
  const recordS = header.recordDurationS > 0 ? header.recordDurationS : fastest / (options.rate ?? NaN);
  if (Number.isNaN(recordS)) throw unknownRate(`${name} gives its data records no duration`);
  checkDuration(name, header.statedRecords * fastest, options.rate ?? fastest / recordS);

  const warnings = [...header.warnings, ...checkRecordCount(source, header)];
  if (header.recording.includes(' Pinard ') && header.recording.endsWith(RECONSTRUCTED_EDF_WORD)) {
    warnings.push(reconstructedWarning(name));
  }
  const runs = findRuns(source, header, recordS, recordS / fastest);
  if (runs.length > 1) warnings.push(`${name} has gaps (${runs.length - 1}), which are read as missing samples.`);
  const packing = header.sampleBytes === 2 ? INT16_LITTLE : INT24_LITTLE;
  const frames = packedFrames(source, header.headerBytes, packing, header.recordSamples);
  // Pinard fills up its last data record, and notes where the samples end.
  const endS = Number(/ Pinard ends=([\d.]+)s/.exec(header.recording)?.[1] ?? Infinity) || Infinity;

  const channels = signals.map(({ fields, offset, samplesPerRecord }): FoundChannel => {
    const rate = Number((samplesPerRecord / recordS).toPrecision(14));
    const role = CHANNEL_ROLES.find((known) => fields.transducer === `Role:${known}`);
    const described = { label: fields.label, unit: fields.unit, role };
    const quantization = quantizationOf(name, fields, packing.bits);
    const missing = Number(/^Missing:(-?\d+)$/.exec(fields.prefiltering)?.[1]);
    const lane = quantization && { ...quantization, offset, samplesPerFrame: samplesPerRecord, missing };
    const pieces = runs.map((run) => {
      const skipped = run.firstRecord * samplesPerRecord;
      const read = (start: number, end: number): Float64Array =>
        lane ? readLane(frames, lane, skipped + start, skipped + end) : new Float64Array(end - start).fill(NaN);
      return { start: Math.round(run.startS * rate), length: run.recordCount * samplesPerRecord, read };
    });
    const last = pieces[pieces.length - 1];
    const length = Math.min(last.start + last.length, Math.round(endS * rate));
    const signal = pieces.length === 1 ? { rate, length, read: last.read } : joinSignals(pieces, rate, length);
    if (quantization) return { ...described, ...signal, quantization };
    warnings.push(
      `${fields.label} in ${name} has a minimum equal to its maximum, so it is read as missing throughout.`,
    );
    return { ...described, ...signal, role: 'other' };
  });
  return { channels, warnings };
}

function quantizationOf(file: string, fields: EdfSignal['fields'], bits: number): Quantization | undefined {
  const [low, high, least, most] = [
    fields.physicalMinimum,
    fields.physicalMaximum,
    fields.digitalMinimum,
    fields.digitalMaximum,
  ].map((text) => edfNumber(file, `range of ${fields.label}`, text));
  const gain = Number(((most - least) / (high - low)).toPrecision(14));
  if (gain === 0 || !Number.isFinite(gain)) return undefined;
  return { gain, baseline: Number((least - low * gain).toFixed(7)) + 0, bits };
}

/** A recorder that stops abruptly loses part of one record. Where more is gone, the copy is incomplete. */
function checkRecordCount({ name, size }: ByteSource, header: EdfHeader): string[] {
  const { statedRecords, recordCount } = header;
  if (recordCount === 0 || recordCount < statedRecords - 1) {
    throw new InputError(
      `${name} is cut short: it holds ${recordCount} whole data records${statedRecords > 0 ? ` of ${statedRecords}` : ''}. Copy it again.`,
    );
  }
  const spareBytes = size - header.headerBytes - recordCount * header.recordSamples * header.sampleBytes;
  const warnings = [];
  if (statedRecords <= 0) warnings.push(`${name} does not state its number of records. It holds ${recordCount}.`);
  if (recordCount < statedRecords || (statedRecords <= 0 && spareBytes > 0)) {
    warnings.push(`The last data record of ${name} is cut short, and is left out.`);
  } else if (spareBytes > 0) {
    warnings.push(`${name} has ${spareBytes} bytes after its last stated data record, which are left out.`);
  }
  return warnings;
}

function findRuns(source: ByteSource, header: EdfHeader, recordS: number, sampleS: number): Run[] {
  const isTimed = header.signals.some((signal) => signal.isAnnotations && signal.samplesPerRecord > 0);
  if (!header.isDiscontinuous || !isTimed) return [{ startS: 0, firstRecord: 0, recordCount: header.recordCount }];
  const runs: Run[] = [];
  readRecordStarts(source, header).forEach((statedS, record, all) => {
    const startS = statedS - all[0];
    const run = runs.at(-1);
    const gapS = run ? startS - (run.startS + run.recordCount * recordS) : startS;
    if (!(gapS > -recordS / 2)) {
      throw new InputError(
        `Data record ${record + 1} of ${source.name} has no start time, or starts before the one before it ends. Export the file again.`,
      );
    }
    if (run && gapS < sampleS / 2) run.recordCount++;
    else runs.push({ startS, firstRecord: record, recordCount: 1 });
  });
  return runs;
}

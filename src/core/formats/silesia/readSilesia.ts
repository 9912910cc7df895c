import { InputError } from '../../InputError.ts';
import type { ChannelRole } from '../../recording/recording.ts';
import type { FoundChannel, FoundSignals } from '../assembleRecording.ts';
import type { ByteSource, OpenSibling } from '../byteSource.ts';
import { packedFrames, readLane } from '../frames.ts';
import { INT16_BIG } from '../packings.ts';
import { scanTable } from '../table/scanTable.ts';
import { SCALP_RATE_HZ, SILESIA_GAIN, SILESIA_RATE_HZ, silesiaFile, type SilesiaRecord } from './silesiaNames.ts';
import { readSilesiaSupplement, SILESIA_MISSING } from './silesiaSupplement.ts';

type Slot = readonly [label: string, role: ChannelRole];

/** The two signal files: their rate, and what each of their channels is. */
export const SILESIA_SIGNALS = {
  abSignals: {
    rate: SILESIA_RATE_HZ,
    slots: [
      ...[1, 2, 3, 4].map((n): Slot => [`Abdomen_${n}`, 'abdominal']),
      ...[1, 2, 3, 4].map((n): Slot => [`Extracted_${n}`, 'derived']),
    ],
  },
  dFECG: {
    rate: SCALP_RATE_HZ,
    slots: [
      ['Direct_raw', 'scalp'],
      ['Direct_filtered', 'scalp'],
    ] as Slot[],
  },
};

/** The abdominal, extracted and scalp signals of a record. `extensions` says whether text or binary comes first. */
export function readSilesia(record: SilesiaRecord, open: OpenSibling, extensions: readonly string[]): FoundSignals {
  const channels: FoundChannel[] = [];
  const warnings: string[] = [];
  for (const part of ['abSignals', 'dFECG'] as const) {
    const [first, second] = extensions.map((extension) => silesiaFile(record, part, extension));
    const source = open(first) ?? open(second);
    if (!source && part === 'dFECG') continue;
    if (!source)
      throw new InputError(
        `${first} holds the signals of this Silesia record, and is not in its folder. Put it there.`,
      );
    const { rate, slots } = SILESIA_SIGNALS[part];
    const supplement = readSilesiaSupplement(record, open)?.[part];
    const hasMissing = slots.map((_, c) => supplement?.[c]?.hasMissing ?? false);
    const signals = /\.txt$/i.test(source.name)
      ? textSignals(source, slots.length, warnings)
      : binarySignals(source, hasMissing, warnings);
    slots.forEach(([label, role], c) => {
      if (supplement?.[c] !== null)
        channels.push({ ...signals[c], rate, label: supplement?.[c]?.label ?? label, role, unit: 'uV' });
    });
  }
  return { channels, warnings };
}

type Samples = Pick<FoundChannel, 'length' | 'read' | 'quantization'>;

function binarySignals(source: ByteSource, hasMissing: readonly boolean[], warnings: string[]): Samples[] {
  const frames = packedFrames(source, 0, INT16_BIG, hasMissing.length);
  if (frames.count === 0) throw new InputError(`${source.name} holds no samples. Copy it again.`);
  if (source.size % (2 * frames.width) !== 0) {
    warnings.push(`${source.name} ends within a sample, so it may be cut short. The whole samples are read.`);
  }
  const quantization = { gain: SILESIA_GAIN, baseline: 0, bits: 16 };
  return hasMissing.map((isMarked, offset) => {
    const lane = { ...quantization, offset, samplesPerFrame: 1, missing: isMarked ? SILESIA_MISSING : undefined };
    return { length: frames.count, quantization, read: (start, end) => readLane(frames, lane, start, end) };
  });
}

function textSignals(source: ByteSource, count: number, warnings: string[]): Samples[] {
  const table = scanTable(source);
  if (table.columns.length !== count) {
    throw new InputError(
      `${source.name} has ${table.columns.length} columns, where the Silesia layout has ${count}. Rename it to open it as a plain table.`,
    );
  }
  warnings.push(...table.warnings);
  return table.columns.map(({ values }) => ({ length: values.length, read: (start, end) => values.slice(start, end) }));
}

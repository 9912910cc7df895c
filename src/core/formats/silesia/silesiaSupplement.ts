import { z } from 'zod';
import { SEGMENT_KINDS } from '../../beats/segments.ts';
import { InputError } from '../../InputError.ts';
import type { OpenSibling } from '../byteSource.ts';
import { decodeText } from '../decodeText.ts';
import { checkSize, MOST_BEAT_FILE_BYTES } from '../limits.ts';
import { silesiaFile, type SilesiaRecord } from './silesiaNames.ts';

/** The integer that stands for a missing sample, in the channels whose supplement says so. */
export const SILESIA_MISSING = -(2 ** 15);

/** Null for a channel that only fills the layout. */
const slot = z.object({ label: z.string(), hasMissing: z.boolean() }).nullable();
/** By sample: the flag and confidence of a beat, as in WFDB annotations. */
const notes = z.record(z.string(), z.string());

const schema = z.object({
  abSignals: z.array(slot),
  dFECG: z.array(slot),
  Fetal_R: notes,
  Maternal_R: notes,
  segments: z.array(
    z.object({ start: z.int().min(0), end: z.int().min(1), kind: z.enum(SEGMENT_KINDS), note: z.string() }),
  ),
});

/** What the Silesia layout has no place for. Pinard writes it into a file of its own, which other loaders ignore. */
export type SilesiaSupplement = z.infer<typeof schema>;

export function readSilesiaSupplement(record: SilesiaRecord, open: OpenSibling): SilesiaSupplement | undefined {
  const source = open(silesiaFile(record, 'Pinard', '.json'));
  if (!source) return undefined;
  checkSize(source.name, source.size, MOST_BEAT_FILE_BYTES);
  const text = decodeText(source.read(0, source.size));
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw new InputError(`${source.name} is damaged. Copy it again, or remove it to read the record without it.`);
  }
}

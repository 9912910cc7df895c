/** The file in which one annotator's work travels between studies: JSON, in gzip, whose checksum shows damage. */
import { gunzipSync, gzipSync } from 'node:zlib';
import { z } from 'zod';
import { type Beat, Flag } from '../../core/beats/beats.ts';
import { SEGMENT_KINDS } from '../../core/beats/segments.ts';
import { InputError } from '../../core/InputError.ts';
import { line } from '../api/schemas.ts';

export const SETS_FILE_EXTENSION = '.pinard-sets';
const FORMAT = 'pinard-sets';
const VERSION = 1;
/** Unpacked. That is several thousand recordings of 20 minutes. */
export const LARGEST_SETS_BYTES = 256 * 2 ** 20;

const count = z.int().nonnegative();

const beatSet = z
  .object({
    heart: z.enum(['fetal', 'maternal']),
    copiedFrom: z.object({ name: z.string(), origin: z.string() }).nullable(),
    /** The first beat's sample, then each interval: they pack far smaller than samples do. */
    steps: z.array(count).refine((steps) => steps.lastIndexOf(0) <= 0, 'two beats share a sample'),
    confidence: z.array(z.number().min(0).max(1)),
    flags: z.array(z.enum(Flag)),
  })
  .refine(
    ({ steps, confidence, flags }) => confidence.length === steps.length && flags.length === steps.length,
    'its columns differ in length',
  );

const segment = z
  .object({ start: count, end: count, kind: z.enum(SEGMENT_KINDS), note: z.string().max(10_000) })
  .refine(({ start, end }) => end > start, 'it ends before it starts');

const areDistinct = (values: readonly string[]): boolean => new Set(values).size === values.length;

const recordingWork = z.object({
  name: line,
  signalHash: z.string().regex(/^[0-9a-f]{64}$/),
  history: z.array(z.string().regex(/^[0-9a-f]{12}$/)).min(1),
  sets: z.array(beatSet).refine((sets) => areDistinct(sets.map(({ heart }) => heart)), 'a heart has two sets'),
  segments: z.array(segment),
});

const contents = z.object({
  annotator: line.min(1).transform((name) => name.normalize()),
  recordings: z
    .array(recordingWork)
    .refine((all) => areDistinct(all.map(({ signalHash }) => signalHash)), 'a recording is there twice'),
});

const heading = z.object({ format: z.literal(FORMAT), version: z.int().positive() });

export type PackedSet = z.output<typeof beatSet>;
export type RecordingWork = z.output<typeof recordingWork>;
export type SetsFile = z.output<typeof contents>;

export function packBeats(beats: readonly Beat[]): Pick<PackedSet, 'steps' | 'confidence' | 'flags'> {
  return {
    steps: beats.map(({ sample }, i) => sample - (beats[i - 1]?.sample ?? 0)),
    // Nine digits are enough to give back the same number in single precision.
    confidence: beats.map(({ confidence }) => Number(confidence.toPrecision(9))),
    flags: beats.map(({ flag }) => flag),
  };
}

export function unpackBeats({ steps, confidence, flags }: PackedSet): Beat[] {
  let sample = 0;
  return steps.map((step, i) => ({ sample: (sample += step), confidence: Math.fround(confidence[i]), flag: flags[i] }));
}

export function encodeSetsFile(file: SetsFile): Uint8Array {
  const text = JSON.stringify({ format: FORMAT, version: VERSION, ...file });
  if (Buffer.byteLength(text) > LARGEST_SETS_BYTES) {
    throw new InputError(`The work of ${file.annotator} is too much for one file. Save it in parts, by recording.`);
  }
  return gzipSync(text);
}

/** It also reads the bare JSON, since some browsers and mail programs unpack what they fetch. */
export function decodeSetsFile(bytes: Uint8Array, fileName: string): SetsFile {
  const json = parseJson(bytes, fileName);
  const version = heading.safeParse(json).data?.version;
  if (version === undefined) {
    throw new InputError(`${fileName} is not a file of an annotator's sets. Choose a ${SETS_FILE_EXTENSION} file.`);
  }
  if (version > VERSION) throw new InputError(`${fileName} is from a newer Pinard. Update Pinard to merge it.`);
  const { data, error } = contents.safeParse(json);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw damagedFile(fileName, `${path.join('.')}: ${message}`);
}

export function damagedFile(fileName: string, cause: string): InputError {
  return new InputError(`${fileName} is damaged (${cause}), so nothing was merged. Ask for a new copy.`);
}

export function oversizedFile(fileName: string): InputError {
  const limit = `${LARGEST_SETS_BYTES / 2 ** 20} MB`;
  return new InputError(`${fileName} holds more than the ${limit} that a file of sets may. Ask for it in parts.`);
}

function parseJson(bytes: Uint8Array, fileName: string): unknown {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  let unpacked;
  try {
    unpacked = isGzip ? gunzipSync(bytes, { maxOutputLength: LARGEST_SETS_BYTES }) : bytes;
  } catch (error) {
    throw error instanceof RangeError ? oversizedFile(fileName) : damagedFile(fileName, 'it does not unpack');
  }
  try {
    return JSON.parse(new TextDecoder().decode(unpacked));
  } catch {
    return undefined;
  }
}

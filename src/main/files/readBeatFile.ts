import { basename, dirname, join } from 'node:path';
import type { Beats, Heart } from '../../core/beats/beats.ts';
import type { Segment } from '../../core/beats/segments.ts';
import { unknownRate } from '../../core/formats/AmbiguousInput.ts';
import { type BeatMarks, beatsOfMarks } from '../../core/formats/beatMarks.ts';
import { parseWfdbHeader } from '../../core/formats/wfdb/parseWfdbHeader.ts';
import { InputError } from '../../core/InputError.ts';
import { isFile, withFiles } from './FileSet.ts';
import { openRecording } from './openRecording.ts';
import { readBeatMarks } from './readBeatMarks.ts';
import { readSegmentFile } from './readSegmentFile.ts';

/** Beats that are times need no rate. Where none is known they count microseconds. */
const MICROSECONDS_HZ = 1e6;
const RECORDING_EXTENSIONS = ['.edf', '.bdf', '.mat', '.csv'];

export interface BeatFileOptions {
  /** The rate at which the file counts samples, whatever it states. */
  readonly rate?: number;
  /** The rate to use if neither the file nor a recording beside it states one. */
  readonly fallbackRate?: number;
  /** The number that a text file gives the first sample. */
  readonly countFrom?: 0 | 1;
  /** Which beats to take from a file that has both. The fetal ones by default. */
  readonly heart?: Heart;
}

export interface BeatFile {
  readonly beats: Beats;
  /** Whether `beats.rate` is a sampling rate, and not just a clock for beats that are times. */
  readonly hasRate: boolean;
  /** In the file, or in `NAME.segments.csv` beside it; at the rate of the beats. */
  readonly segments: readonly Segment[];
  readonly warnings: readonly string[];
}

export async function readBeatFile(path: string, options: BeatFileOptions = {}): Promise<BeatFile> {
  const name = basename(path);
  const { trains, countsFrames = false, segmentsAt } = await readBeatMarks(path, options.countFrom);
  const heart = options.heart ?? 'fetal';
  const chosen = trains.find((train) => (train.heart ?? heart) === heart) ?? (options.heart ? undefined : trains[0]);
  const train: BeatMarks = chosen ?? { marks: [], inSeconds: true, warnings: [`${name} marks no ${heart} beats.`] };
  const warnings = [...train.warnings];
  const stems = stemsOf(path);
  const beside = await recordingBeside(path, stems, countsFrames, segmentsAt !== undefined);

  // Times in an EDF+ file stand for its samples. Rounding any other times to samples would only blur them.
  const stated = train.rate ?? (train.inSeconds && !segmentsAt ? undefined : beside?.rate);
  const known = train.inSeconds && stated === undefined ? undefined : (options.rate ?? stated ?? options.fallbackRate);
  if (known === undefined && !train.inSeconds && train.marks.length > 0) {
    throw unknownRate(`${name} counts samples and has no recording beside it`);
  }
  if (known !== stated && stated !== undefined)
    warnings.push(`${name} counts at ${stated} Hz. It is read at ${known} Hz, as asked.`);
  const rate = known ?? MICROSECONDS_HZ;

  const early = train.marks.filter((mark) => mark.sample < 0).length;
  if (early > 0) warnings.push(`${name} has beats before the first sample (${early}), which are left out.`);
  const marks = train.marks.filter((mark) => mark.sample >= 0);
  const beats = { ...beatsOfMarks({ ...train, marks }, stated ?? rate), rate };
  const late = beats.samples.filter((sample) => sample / (stated ?? rate) >= (beside?.durationS ?? Infinity)).length;
  if (late > 0)
    warnings.push(
      `${name} has beats past the end of the recording beside it (${late}). Check that they belong together.`,
    );

  const segmentFile = known === undefined ? undefined : stems.map((stem) => `${stem}.segments.csv`).find(isFile);
  const segments =
    segmentsAt?.(stated ?? rate) ?? (segmentFile === undefined ? [] : await readSegmentFile(segmentFile));
  return { beats, hasRate: known !== undefined, segments, warnings };
}

/** `r01.edf.qrs` may belong to the record `r01.edf`, or to `r01`. */
function stemsOf(path: string): string[] {
  const words = basename(path).split('.');
  return words.slice(1).map((_, i) => join(dirname(path), words.slice(0, -1 - i).join('.')));
}

/** A header is enough, even without its signals. A recording that cannot be opened tells nothing. */
async function recordingBeside(
  path: string,
  stems: readonly string[],
  countsFrames: boolean,
  isRecording: boolean,
): Promise<{ rate: number; durationS?: number } | undefined> {
  const candidates = stems.flatMap((stem) => ['.hea', ...RECORDING_EXTENSIONS].map((extension) => stem + extension));
  for (const candidate of isRecording
    ? [path]
    : candidates.filter((other) => basename(other) !== basename(path) && isFile(other))) {
    try {
      if (candidate.endsWith('.hea')) {
        const { frameRate, frameCount, signals, segments } = await withFiles((files) =>
          parseWfdbHeader(files.source(candidate)),
        );
        const isPlain = segments.length === 0 && signals.every((signal) => signal.samplesPerFrame === 1);
        if (frameRate && (countsFrames || isPlain))
          return { rate: frameRate, durationS: frameCount && frameCount / frameRate };
      }
      const recording = await openRecording(candidate);
      recording.close();
      return { rate: recording.rate, durationS: recording.length / recording.rate };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

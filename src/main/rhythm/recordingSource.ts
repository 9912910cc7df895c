import { basename } from 'node:path';
import { type Beats, beatsAtRate, beatsFromList, type Heart, listBeats } from '../../core/beats/beats.ts';
import type { Segment } from '../../core/beats/segments.ts';
import { extractionInput } from '../../core/extraction/extractionInput.ts';
import { durationS } from '../../core/recording/recording.ts';
import { findReferences } from '../files/findReferences.ts';
import type { OpenedRecording } from '../files/openRecording.ts';
import { readBeatFile } from '../files/readBeatFile.ts';
import { planMethod } from '../methods/planMethod.ts';
import { runMethod } from '../methods/runMethod.ts';
import type { RhythmSource } from './rhythmSource.ts';

export interface RecordingSourceOptions {
  /** Beat files. Without the fetal one, `method` finds both hearts. */
  readonly beats?: string;
  readonly maternalBeats?: string;
  readonly method: string;
  /** The rate at which the recording was asked to be read, which holds for its beat files too. */
  readonly rate?: number;
  readonly onProgress?: (share: number) => void;
}

interface Train {
  readonly name: string;
  readonly beats: Beats;
  readonly segments?: readonly Segment[];
  readonly warnings?: readonly string[];
}

/** A recording with given or extracted beats, and the segments that lie beside either. */
export async function recordingSource(
  recording: OpenedRecording,
  options: RecordingSourceOptions,
): Promise<RhythmSource> {
  const { beats, maternalBeats, rate } = options;
  const beside = await findReferences(recording);
  const given = maternalBeats ? await readTrain(recording, maternalBeats, { rate, heart: 'maternal' }) : undefined;
  const [fetal, found]: readonly [Train, Train | undefined] = beats
    ? [await readTrain(recording, beats, { rate }), beside.sets.find(({ heart }) => heart === 'maternal')]
    : await extractTrains(recording, options);
  const maternal = given ?? found;
  return {
    name: recording.name,
    durationS: durationS(recording),
    fetal: fetal.beats,
    maternal: maternal?.beats ?? null,
    segments: [...beside.segments, ...(fetal.segments ?? [])],
    fetalSource: fetal.name,
    maternalSource: maternal?.name ?? null,
    recording,
    warnings: [...recording.warnings, ...(fetal.warnings ?? []), ...(maternal?.warnings ?? [])],
  };
}

async function readTrain(
  { name, rate, length }: OpenedRecording,
  path: string,
  options: { rate?: number; heart?: Heart },
): Promise<Train> {
  const file = await readBeatFile(path, { ...options, fallbackRate: rate });
  const all = listBeats(beatsAtRate(file.beats, rate));
  const within = all.filter(({ sample }) => sample < length);
  const lateCount = all.length - within.length;
  const late = `${basename(path)} has beats past the end of ${name} (${lateCount}), which are left out.`;
  const atRate = (sample: number): number => Math.round((sample * rate) / file.beats.rate);
  return {
    name: basename(path),
    beats: beatsFromList(within, rate),
    segments: file.segments.map((segment) => ({ ...segment, start: atRate(segment.start), end: atRate(segment.end) })),
    warnings: lateCount > 0 ? [...file.warnings, late] : file.warnings,
  };
}

async function extractTrains(
  recording: OpenedRecording,
  { method, onProgress }: RecordingSourceOptions,
): Promise<[Train, Train]> {
  const plan = await planMethod({ method });
  const { fetal, maternal, warnings } = await runMethod(plan, extractionInput(recording), { onProgress });
  const name = `${method}, not reviewed`;
  return [
    { name, beats: fetal, warnings },
    { name, beats: maternal },
  ];
}

import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { areSameBeats, type Beats, beatsFromList, type Heart } from '../../core/beats/beats.ts';
import type { Segment } from '../../core/beats/segments.ts';
import type { BeatMarks } from '../../core/formats/beatMarks.ts';
import { silesiaFile } from '../../core/formats/silesia/silesiaNames.ts';
import { parseWfdbHeader } from '../../core/formats/wfdb/parseWfdbHeader.ts';
import { InputError } from '../../core/InputError.ts';
import { annotatorOf, heartOfAnnotator, namesBeats } from './beatFileNames.ts';
import { isFile, siblingPath, withFiles } from './FileSet.ts';
import type { OpenedRecording } from './openRecording.ts';
import { readBeatMarks } from './readBeatMarks.ts';
import { readSegmentFile } from './readSegmentFile.ts';

/** The normal fetal range starts at 110 beats a minute; a resting mother stays below 100. */
const FETAL_FROM_BPM = 105;

export interface ReferenceSet {
  /** The file's annotator, such as `fqrs`. It holds nothing of the recording's name. */
  readonly name: string;
  readonly heart: Heart;
  /** At the recording's rate, and within its length. */
  readonly beats: Beats;
}

export interface References {
  readonly sets: readonly ReferenceSet[];
  readonly segments: readonly Segment[];
  readonly warnings: readonly string[];
}

interface Candidate {
  readonly path: string;
  readonly name: string;
  /** Whether a failure to read it deserves a warning: other files may just share the recording's name. */
  readonly isSurelyBeats: boolean;
}

/** The beats and segments in a recording and beside it. A file that cannot be read gives a warning, not an error. */
export async function findReferences(recording: OpenedRecording): Promise<References> {
  const sets: ReferenceSet[] = [];
  const segments: Segment[] = [];
  const warnings: string[] = [];
  const attempt = (read: () => Promise<void>, isReported: boolean): Promise<void> =>
    read().catch((error: unknown) => {
      if (!(error instanceof InputError) && (error as NodeJS.ErrnoException).code !== 'EACCES') throw error;
      if (isReported) warnings.push(`A file beside the recording is left out. ${(error as Error).message}`);
    });

  for (const { path, name, isSurelyBeats } of candidatesOf(recording)) {
    await attempt(async () => {
      const { trains, countsFrames, segmentsAt } = await readBeatMarks(path);
      segments.push(...(segmentsAt?.(recording.statedRate) ?? []));
      for (const train of trains) {
        if (train.marks.length === 0 && !isSurelyBeats) continue;
        const rate = train.rate ?? (countsFrames ? await frameRateOf(recording) : recording.statedRate);
        const beats = placeBeats(basename(path), train, rate, recording, warnings);
        const named = train.heart ?? heartOfAnnotator(name);
        const heart = named ?? heartByRate(beats);
        if (sets.some((set) => set.heart === heart && areSameBeats(set.beats, beats))) continue;
        if (!named && heart === 'maternal') {
          warnings.push(
            `The beats in ${basename(path)} are slow, and are taken as maternal. Name fetal beats ${recording.name}.fqrs.`,
          );
        }
        sets.push({ name: trains.length > 1 && train.heart ? `${name}-${train.heart}` : name, heart, beats });
      }
    }, isSurelyBeats);
  }
  await attempt(async () => {
    // A table beside an EDF+ file repeats the segments within it.
    if (segments.length === 0) segments.push(...(await segmentsBeside(recording)));
  }, true);
  const within = segments.filter(({ start }) => start < recording.length);
  return { sets, segments: within.map((s) => ({ ...s, end: Math.min(s.end, recording.length) })), warnings };
}

function candidatesOf({ location, sourceFiles }: OpenedRecording): Candidate[] {
  const { folder, name } = location;
  if (location.format === 'silesia') {
    return (['Fetal_R', 'Maternal_R'] as const).flatMap((part) => {
      const path = siblingPath(folder, silesiaFile(location.record, part, '.txt'));
      return path === undefined ? [] : [{ path, name: part, isSurelyBeats: true }];
    });
  }
  const files = readdirSync(folder).sort();
  // What `pinard extract` wrote is a method's result, which must not pass for a reference.
  const outputs = files.includes(`${name}.json`) ? [`${name}.beats.csv`, `${name}.maternal.csv`] : [];
  const parts = location.format === 'fecgsyn' ? location.parts.filter((part) => part.includes('ecg')) : [];
  const beside = files.flatMap((file) => {
    const path = join(folder, file);
    const ofPart = parts.find((part) => file === `${name}_${part}.qrs`);
    const annotator = ofPart ?? annotatorOf(file, name);
    if (annotator === undefined || outputs.includes(file) || sourceFiles.includes(path) || !isFile(path)) return [];
    return [{ path, name: annotator, isSurelyBeats: ofPart !== undefined || namesBeats(annotator) }];
  });
  const within = location.format === 'edf' ? [{ path: location.path, name: 'annotations', isSurelyBeats: true }] : [];
  return [...beside, ...within];
}

async function frameRateOf({ location, statedRate }: OpenedRecording): Promise<number> {
  if (location.format !== 'wfdb') return statedRate;
  return (await withFiles((files) => parseWfdbHeader(files.source(location.path)))).frameRate ?? statedRate;
}

/** Times count at the rate that the recording states, so that beats stay on their samples if the user overrides it. */
function placeBeats(
  file: string,
  train: BeatMarks,
  rate: number,
  recording: OpenedRecording,
  warnings: string[],
): Beats {
  const scale = recording.statedRate / (train.inSeconds ? 1 : rate);
  // A beat in the last half sample would round to just past the end.
  const placed = train.marks
    .map((mark) => ({ ...mark, sample: mark.sample * scale }))
    .filter(({ sample }) => sample > -0.5 && sample < recording.length - 1e-6)
    .map((mark) => ({ ...mark, sample: Math.max(0, Math.min(recording.length - 1, Math.round(mark.sample))) }));
  warnings.push(...train.warnings);
  if (placed.length < train.marks.length) {
    warnings.push(
      `${train.marks.length - placed.length} of the ${train.marks.length} beats in ${file} lie past the end of the recording or before its start, and are left out. Check that the files belong together and count at the same rate.`,
    );
  }
  return beatsFromList(placed, recording.rate);
}

function heartByRate({ samples, rate }: Beats): Heart {
  const intervals = samples.subarray(1).map((sample, i) => sample - samples[i]);
  return (60 * rate) / intervals.sort()[intervals.length >> 1] < FETAL_FROM_BPM ? 'maternal' : 'fetal';
}

async function segmentsBeside({ location }: OpenedRecording): Promise<readonly Segment[]> {
  if (location.format === 'silesia') {
    const { readSilesiaSupplement } = await import('../../core/formats/silesia/silesiaSupplement.ts');
    return withFiles(
      (files) => readSilesiaSupplement(location.record, files.siblingsIn(location.folder))?.segments ?? [],
    );
  }
  const path = join(location.folder, `${location.name}.segments.csv`);
  return isFile(path) ? readSegmentFile(path) : [];
}

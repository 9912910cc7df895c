import { join } from 'node:path';
import { type Beats, beatsFromList, listBeats } from '../../core/beats/beats.ts';
import { hasReconstructedMark, MARK_NOT_KEPT } from '../../core/formats/reconstructedMark.ts';
import { SILESIA_RATE_HZ } from '../../core/formats/silesia/silesiaNames.ts';
import type { Recording } from '../../core/recording/recording.ts';
import { writeBeatFile } from '../files/writeBeatFile.ts';
import { type WriteOptions, writeRecording } from '../files/writeRecording.ts';
import { writeSegmentFile } from '../files/writeSegmentFile.ts';
import { writeSilesia } from '../files/writeSilesia.ts';
import type { DatasetFormat } from './datasetOptions.ts';
import type { LoadedRecord } from './loadRecord.ts';
import { BEAT_SUFFIXES } from './planDataset.ts';
import { beatPath, segmentPath, signalPath } from './recordFiles.ts';

export type ExportControl = Pick<WriteOptions, 'signal' | 'onProgress'>;

/** Writes the files that `recordFiles` names. Returns what the format could not keep as it was. */
export async function writeRecord(
  loaded: LoadedRecord,
  format: DatasetFormat,
  folder: string,
  control: ExportControl,
): Promise<readonly string[]> {
  const { signals, beats, segments, silesia } = loaded;
  const [fetal, maternal] = Object.values(BEAT_SUFFIXES).map(
    (main) => beats.find(({ suffix }) => suffix === main)?.train,
  );
  if (silesia) {
    const marks = { fetal: withinSilesia(fetal, signals), maternal: withinSilesia(maternal, signals), segments };
    const { warnings } = await writeSilesia(signals, folder, Number(silesia.number), { ...marks, ...control });
    return hasReconstructedMark(signals) ? [...warnings, MARK_NOT_KEPT] : warnings;
  }
  const path = join(folder, signalPath(loaded, format));
  const { warnings } = await writeRecording(signals, path, { fetal, maternal, segments, ...control });
  for (const set of beats)
    await writeBeatFile(set.train, join(folder, beatPath(loaded, set, format)), { withFlags: true });
  if (segments.length > 0) await writeSegmentFile(segments, signals.rate, join(folder, segmentPath(loaded)));
  return warnings;
}

/** A beat on the last sample of a faster recording would round to just past the end. */
function withinSilesia(beats: Beats | undefined, { rate, length }: Recording): Beats | undefined {
  const step = rate / SILESIA_RATE_HZ;
  const last = Math.floor((Math.round(length / step) - 1) * step);
  return (
    beats &&
    beatsFromList(
      listBeats(beats).map((beat) => ({ ...beat, sample: Math.min(beat.sample, last) })),
      rate,
    )
  );
}

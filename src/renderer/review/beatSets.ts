import type { Heart } from '../../core/beats/beats.ts';
import { usualSet } from '../../core/beats/usualSet.ts';
import { isReconstructed } from '../../core/extraction/networkRecord.ts';
import type { BeatSetSummary, RecordingDetail, RunSummary } from '../../main/api/model.ts';

export function setsOf(recording: RecordingDetail, heart: Heart): BeatSetSummary[] {
  return recording.beatSets.filter((set) => set.heart === heart);
}

export function ownSet(recording: RecordingDetail, heart: Heart, annotator: string): BeatSetSummary | undefined {
  return setsOf(recording, heart).find((set) => set.origin === 'annotator' && set.annotator === annotator);
}

/** The set that was asked for, else the usual one. */
export function setToShow(
  recording: RecordingDetail,
  heart: Heart,
  annotator: string,
  chosenId: number | null,
): BeatSetSummary | undefined {
  const sets = setsOf(recording, heart).toSorted((a, b) => a.id - b.id);
  return sets.find((set) => set.id === chosenId) ?? usualSet(sets, annotator);
}

/** The run that a set came from, through any copies; else the latest run, and a reconstructed one only for want of another. */
export function runBehind(recording: RecordingDetail, setId: number | null): RunSummary | undefined {
  const set = recording.beatSets.find(({ id }) => id === setId);
  if (set?.copiedFromId && set.runId === null) return runBehind(recording, set.copiedFromId);
  const runs = recording.runs.toSorted((a, b) => a.id - b.id);
  return (
    runs.find(({ id }) => id === set?.runId) ??
    runs.findLast(({ networks }) => !isReconstructed(networks)) ??
    runs.at(-1)
  );
}

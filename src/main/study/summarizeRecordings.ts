import { usualSet } from '../../core/beats/usualSet.ts';
import type { BeatSetSummary, RecordingDetail, RecordingSummary } from '../api/model.ts';
import type { CountedBeatSet } from './BeatSets.ts';
import type { StoredRecording } from './Recordings.ts';
import type { Study } from './Study.ts';

/** The Library's rows. They come from stored figures, and no signal is opened. */
export function summarizeRecordings(study: Study, annotator: string): RecordingSummary[] {
  const sets = Map.groupBy(study.beatSets.list(), (set) => set.recordingId);
  return study.db.read(() =>
    study.recordings.list().map((recording) => summarize(study, recording, sets.get(recording.id) ?? [], annotator)),
  );
}

export function describeRecording(study: Study, id: number, annotator: string): RecordingDetail {
  const sets = study.beatSets.list(id);
  return {
    ...summarize(study, study.recordings.get(id), sets, annotator),
    channels: study.recordings.channels(id).map(({ quantization, fileHash, ...channel }) => channel),
    runs: study.runs.list(id),
    beatSets: sets.map(summarizeBeatSet),
  };
}

export function summarizeBeatSet({
  recordingId,
  rate,
  reviewedCount,
  heartRateBpm,
  ...set
}: CountedBeatSet): BeatSetSummary {
  return set;
}

function summarize(
  study: Study,
  recording: StoredRecording,
  sets: readonly CountedBeatSet[],
  annotator: string,
): RecordingSummary {
  const fetal = sets.filter(({ heart }) => heart === 'fetal');
  const shown = usualSet(fetal, annotator);
  const runWarnings = study.runs.latestWarnings(recording.id);
  return {
    ...recording,
    channelCount: study.recordings.channels(recording.id).length,
    fetalHeartRateBpm: shown?.heartRateBpm ?? null,
    reviewedShare: shown?.beatCount ? shown.reviewedCount / shown.beatCount : 0,
    extracted: runWarnings !== undefined,
    warnings: [...recording.warnings, ...(runWarnings ?? [])],
  };
}

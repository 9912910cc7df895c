import { setImmediate } from 'node:timers/promises';
import {
  chooseReference,
  type ComparedRecording,
  type ComparedSet,
  leaveOutOf,
  type Scoring,
} from '../../core/comparison/comparison.ts';
import { agreementPercent, scoreSet } from '../../core/comparison/scoreSet.ts';
import { findWaveformReference } from '../../core/comparison/waveformReference.ts';
import type { BeatSetSummary, RecordingDetail, RunSummary } from '../api/model.ts';
import { describeFailure } from '../describeFailure.ts';
import type { Study } from '../study/Study.ts';
import { scoreRunWaveform } from './scoreRunWaveform.ts';
import { unfinishedRuns } from './unfinishedRuns.ts';

/** Scores the sets that `recording` lists, and no others: the listing decides what this user may see. */
export async function compareRecording(
  study: Study,
  recording: RecordingDetail,
  scoring: Scoring,
  withWaveforms: boolean,
): Promise<ComparedRecording> {
  const listed = recording.beatSets.filter(({ heart }) => heart === scoring.heart);
  const read = [];
  for (const set of listed) {
    read.push({ ...set, beats: study.beatSets.read(set.id).beats });
    // An annotator's edit must not wait for a table.
    await setImmediate();
  }
  const reference = chooseReference(read, scoring);
  const methods = new Map(
    read.filter(({ origin }) => origin === 'method').map((set) => [opinionOf(set, recording), set.beats]),
  );
  const leaveOut = leaveOutOf(scoring, study.recordings.segments(recording.id));
  const toleranceS = scoring.toleranceMs / 1000;
  const truth = scoring.heart === 'fetal' ? findWaveformReference(recording.channels) : null;

  async function waveformPart({ runId, origin }: BeatSetSummary): Promise<Pick<ComparedSet, 'scores' | 'error'>> {
    if (!withWaveforms || !truth || runId === null || origin !== 'method') return { scores: {}, error: null };
    const request = { recordingId: recording.id, runId, reference: truth, unusable: leaveOut.unusable ?? [] };
    try {
      return { scores: await scoreRunWaveform(study, request), error: null };
    } catch (error) {
      return { scores: {}, error: describeFailure(error) };
    }
  }

  const sets: ComparedSet[] = [];
  for (const set of read.filter((each) => each !== reference)) {
    const run = set.origin === 'method' ? recording.runs.find(({ id }) => id === set.runId) : undefined;
    const others = [...methods].filter(([opinion]) => opinion !== opinionOf(set, recording)).map(([, beats]) => beats);
    const beatPart = reference && scoreSet(reference.beats, set.beats, toleranceS, leaveOut);
    const { scores, error } = await waveformPart(set);
    sets.push({
      name: set.name,
      origin: set.origin,
      state: 'done',
      error,
      warnings: [...(run?.warnings ?? []), ...Object.values(run?.networks?.trainedOn ?? {})],
      scores: {
        ...beatPart?.scores,
        ...scores,
        ...(others.length > 0 && { agreement: agreementPercent(set.beats, others, toleranceS) }),
        beatCount: set.beats.samples.length,
        ...(run && run.elapsedS > 0 && { runTimeS: run.elapsedS }),
      },
      leftOut: beatPart?.leftOut ?? null,
      ...(run?.networks && { networks: run.networks }),
    });
    await setImmediate();
  }
  const unfinished = unfinishedRuns(study, recording.id, scoring.heart);
  return {
    name: recording.name,
    subject: recording.subject,
    reference: reference?.name ?? null,
    waveformReference: truth?.kind ?? null,
    sets: [...sets, ...unfinished.filter(({ name }) => !listed.some((set) => set.name === name))],
  };
}

/** A denoised set repeats the beats of the method before it, so in the agreement of methods the two have one voice. */
function opinionOf({ id, origin, runId }: BeatSetSummary, { runs }: RecordingDetail): string {
  const run = origin === 'method' ? runs.find((each) => each.id === runId) : undefined;
  if (!run) return `set ${id}`;
  const plain = run.networks?.denoiser
    ? runs.findLast((each) => !each.networks?.denoiser && beatsKey(each) === beatsKey(run))
    : run;
  return plain ? `run ${plain.id}` : beatsKey(run);
}

function beatsKey({
  method,
  version,
  settings: { denoise, denoiserModel, ...settings },
  networks,
}: RunSummary): string {
  return JSON.stringify([method, version, settings, networks?.model ?? null]);
}

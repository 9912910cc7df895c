import { setImmediate } from 'node:timers/promises';
import type { Segment } from '../../core/beats/segments.ts';
import { meanOfPieces, scorePieces } from '../../core/comparison/compareWaveforms.ts';
import type { Scores } from '../../core/comparison/measures.ts';
import type { WaveformReference } from '../../core/comparison/waveformReference.ts';
import type { Study } from '../study/Study.ts';

export interface WaveformRequest {
  readonly recordingId: number;
  readonly runId: number;
  readonly reference: WaveformReference;
  readonly unusable: readonly Segment[];
}

/** Signals never change, and a screen asks again after every edit and run. */
const known = new WeakMap<Study, Map<string, Scores>>();

export async function scoreRunWaveform(study: Study, request: WaveformRequest): Promise<Scores> {
  const { recordingId, runId, reference, unusable } = request;
  const { channels } = study.openRecording(recordingId);
  const mixture = channels.findIndex(({ role }) => role === 'abdominal');
  const ofStudy = known.get(study) ?? new Map<string, Scores>();
  known.set(study, ofStudy);
  const key = JSON.stringify([runId, reference, mixture, unusable.filter(({ kind }) => kind === 'quality-c')]);
  const earlier = ofStudy.get(key);
  if (earlier) return earlier;

  const references = reference.channels.map((index) => channels[index]);
  const pieces = [];
  for (const piece of scorePieces({
    estimate: study.openWaveform(runId),
    references,
    mixture: channels[mixture],
    unusable,
  })) {
    pieces.push(piece);
    // An annotator's edit must not wait for a table.
    await setImmediate();
  }
  const scores = meanOfPieces(pieces);
  ofStudy.set(key, scores);
  return scores;
}

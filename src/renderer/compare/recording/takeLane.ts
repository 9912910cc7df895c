import { takeBeats } from '../../../core/comparison/takeBeats.ts';

import type { RecordingDetail } from '../../../main/api/model.ts';
import { api } from '../../connection/api.ts';
import { ownSet, setsOf } from '../../review/beatSets.ts';
import type { Stretch } from '../../strip/Viewport.ts';
import { formatCount } from '../../ui/format.ts';
import type { SetLane } from './arrangeLanes.ts';

/** The longest label that the log takes. */
const LABEL_LENGTH = 200;

/**
 * Gives the annotator's set a lane's beats within a stretch, as one edit, and returns what to tell them. A first set
 * starts as a copy of the default method's, so that the rest of the recording is not left without beats.
 */
export async function takeLane(recordingId: number, annotator: string, lane: SetLane, part: Stretch): Promise<string> {
  const { heart, name } = lane.set;
  const recording = await api.call('recordings.get', { id: recordingId, brief: true });
  const start = ownSet(recording, heart, annotator) ? undefined : ((await defaultSet(recording, lane)) ?? lane.set);
  const own = await api.call('beats.ownSet', { recordingId, heart, copyOfId: start?.id ?? null });
  const { beats } = await api.call('beats.get', { beatSetId: own.id });
  const { remove, put } = takeBeats(beats, lane.beats, part.startS, part.endS);
  const label = `Take beats from ${name}`.slice(0, LABEL_LENGTH);
  const { edit } = await api.call('beats.edit', { beatSetId: own.id, label, remove, put });
  const outcome = edit
    ? `Took ${formatCount(put.length, 'beat')} from ${name} in place of ${remove.length}.`
    : `Your set already agrees with ${name} there.`;
  return start ? `Your set starts as a copy of ${start.name}. ${outcome}` : outcome;
}

async function defaultSet(recording: RecordingDetail, { set }: SetLane): Promise<SetLane['set'] | undefined> {
  // The default method is listed first. Importing its id would bring the code of every method into the page.
  const [{ id }] = await api.call('methods.list', {});
  const run = recording.runs.findLast(({ method }) => method === id);
  return setsOf(recording, set.heart).find(({ origin, runId }) => origin === 'method' && runId === run?.id);
}

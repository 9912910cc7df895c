import type { Beats } from '../../../core/beats/beats.ts';
import type { Segment } from '../../../core/beats/segments.ts';
import { type SignalSource, sourceKey } from '../../../core/display/tileGrid.ts';
import type { RouteOutput } from '../../../main/api/api.ts';
import type { RecordingDetail } from '../../../main/api/model.ts';
import { api } from '../../connection/api.ts';
import { parseSavedView, type SavedView, savedViewKey } from '../../review/savedView.ts';
import { signalLanes } from '../../review/signalLanes.ts';

export interface LoadedRecording {
  readonly recording: RecordingDetail;
  readonly segments: readonly Segment[];
  /** By the id of the set. */
  readonly beats: ReadonlyMap<number, Beats>;
  /** By `sourceKey`. Undefined for a signal that cannot be read, whose lane still shows its beats. */
  readonly signals: ReadonlyMap<string, RouteOutput<'signals.describe'>[number] | undefined>;
  /** Where this annotator last was in Review. */
  readonly reviewView: SavedView;
}

/** All that the lanes need. What cannot have changed is taken from `earlier`. */
export async function loadRecording(recordingId: number, earlier?: LoadedRecording): Promise<LoadedRecording> {
  const [recording, segments, saved] = await Promise.all([
    api.call('recordings.get', { id: recordingId, brief: true }),
    api.call('segments.list', { recordingId }),
    api.call('view.get', { key: savedViewKey(recordingId) }),
  ]);
  const beats = recording.beatSets.map(async ({ id, origin }) => {
    const known = origin === 'method' || origin === 'reference' ? earlier?.beats.get(id) : undefined;
    return [id, known ?? (await api.call('beats.get', { beatSetId: id })).beats] as const;
  });
  const sources: SignalSource[] = [
    ...recording.runs.map(({ id }) => ({ runId: id })),
    ...signalLanes(recording, undefined, true).map(({ source }) => source),
  ];
  const signals = sources.map(async (source) => {
    const key = sourceKey(source);
    const describe = (): Promise<RouteOutput<'signals.describe'>> =>
      api.call('signals.describe', { sources: [source] }).catch(() => []);
    return [key, earlier?.signals.get(key) ?? (await describe()).at(0)] as const;
  });
  return {
    recording,
    segments,
    beats: new Map(await Promise.all(beats)),
    signals: new Map(await Promise.all(signals)),
    reviewView: parseSavedView(saved),
  };
}

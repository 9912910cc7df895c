import { useEffect, useState } from 'react';
import { durationS } from '../../core/recording/recording.ts';
import { analyseRhythm, type Rhythm } from '../../core/rhythm/analyseRhythm.ts';
import type { Averaged } from '../../core/rhythm/shape/averageBeat.ts';
import type { RecordingDetail } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { coalesce } from '../ui/coalesce.ts';
import { messageOf } from '../ui/toasts.ts';

export interface ShownSets {
  readonly fetalSetId: number;
  readonly maternalSetId: number | null;
}

export interface Live<Value> {
  /** Undefined until the first answer for these sets. It stays while an edit is being followed. */
  readonly value?: Value;
  readonly error?: string;
}

export function useLiveRhythm(recording: RecordingDetail, sets: ShownSets): Live<Rhythm> {
  const request = { recordingId: recording.id, name: recording.name, durationS: durationS(recording), ...sets };
  const { live, isCurrent } = useFollowed(request, loadRhythm);
  return isCurrent ? live : {};
}

export function useLiveBeat(recording: RecordingDetail, sets: ShownSets, channel: number | null): Live<Averaged> {
  // The roles are in the request only so that changing one makes a new average.
  const roles = recording.channels.map(({ role }) => role);
  const { live, isCurrent, asked } = useFollowed({ recordingId: recording.id, channel, roles, ...sets }, loadBeat);
  // Moving a caliper chooses the channel that is shown, which must not take the beat from under the pointer.
  const isSame = live.value && 'channel' in live.value && live.value.channel === channel;
  return isCurrent || (isSame && asked?.fetalSetId === sets.fetalSetId) ? live : {};
}

type Request = ShownSets & { readonly recordingId: number };

async function loadRhythm(request: Request & { name: string; durationS: number }): Promise<Rhythm> {
  const { recordingId, fetalSetId, maternalSetId } = request;
  const [fetal, maternal, segments] = await Promise.all([
    api.call('beats.get', { beatSetId: fetalSetId }),
    maternalSetId === null ? null : api.call('beats.get', { beatSetId: maternalSetId }),
    api.call('segments.list', { recordingId }),
  ]);
  return analyseRhythm({ ...request, fetal: fetal.beats, maternal: maternal?.beats ?? null, segments });
}

function loadBeat(request: Request & { channel: number | null }): Promise<Averaged> {
  return api.call('rhythm.averageBeat', request);
}

/** Loads again after each edit to these sets or to the recording's segments, and after no other. `live` answers `asked`. */
function useFollowed<Asked extends Request, Value>(
  request: Asked,
  load: (asked: Asked) => Promise<Value>,
): { live: Live<Value>; asked?: Asked; isCurrent: boolean } {
  const key = JSON.stringify(request);
  const [answer, setAnswer] = useState<{ key: string; asked: Asked; live: Live<Value> }>();
  useEffect(() => {
    const asked = JSON.parse(key) as Asked;
    let isCurrent = true;
    const reload = coalesce(async () => {
      if (!isCurrent) return;
      const live = await load(asked).then(
        (value) => ({ value }),
        (error: unknown) => ({ error: messageOf(error) }),
      );
      if (isCurrent) setAnswer({ key, asked, live });
    });
    reload();
    const stopEvents = api.subscribe((event) => {
      if (event.type !== 'edit' || event.edit.recordingId !== asked.recordingId) return;
      if ([null, asked.fetalSetId, asked.maternalSetId].includes(event.edit.beatSetId)) reload();
    });
    const stopStatus = api.onStatus((status) => status === 'connected' && reload());
    return () => {
      isCurrent = false;
      stopEvents();
      stopStatus();
    };
  }, [key, load]);
  return { live: answer?.live ?? {}, asked: answer?.asked, isCurrent: answer?.key === key };
}

import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import type { Beats } from '../../../core/beats/beats.ts';
import { InputError } from '../../../core/InputError.ts';
import { averageBeat } from '../../../core/rhythm/shape/averageBeat.ts';
import { describeRecording } from '../../study/summarizeRecordings.ts';
import { route } from '../route.ts';
import { id } from '../schemas.ts';

export const rhythmRoutes = {
  /** The one part of the Rhythm screen that needs the signal. Edits are answered between its steps. */
  'rhythm.averageBeat': route(
    z.object({ recordingId: id, fetalSetId: id, maternalSetId: id.nullish(), channel: id.nullish() }),
    ({ recordingId, fetalSetId, maternalSetId, channel }, context) => {
      const study = context.study();
      const { name, beatSets } = describeRecording(study, recordingId, context.annotator());
      const listedBeats = (setId: number): Beats => {
        if (beatSets.some((set) => set.id === setId)) return study.beatSets.read(setId).beats;
        throw new InputError(`${name} lists no beat set ${setId}. Choose one of its sets.`);
      };
      const sets = {
        fetal: listedBeats(fetalSetId),
        maternal: maternalSetId ? listedBeats(maternalSetId) : null,
        segments: study.recordings.segments(recordingId),
      };
      return averageBeat(study.openRecording(recordingId), sets, { channel, pause: () => setImmediate() });
    },
  ),
};

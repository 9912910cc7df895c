import { z } from 'zod';
import { Flag } from '../../../core/beats/beats.ts';
import { summarizeBeatSet } from '../../study/summarizeRecordings.ts';
import { route } from '../route.ts';
import { id, line } from '../schemas.ts';

const beat = z.object({ sample: z.int(), confidence: z.number().min(0).max(1), flag: z.enum(Flag) });
const inRecording = z.object({ recordingId: id });

export const beatRoutes = {
  'beats.get': route(z.object({ beatSetId: id }), ({ beatSetId }, context) => context.study().beatSets.read(beatSetId)),
  'beats.ownSet': route(
    inRecording.extend({ heart: z.enum(['fetal', 'maternal']), copyOfId: id.nullable() }),
    ({ recordingId, heart, copyOfId }, context) => {
      const { beatSets, recordings } = context.study();
      const ownId = beatSets.own(recordings.get(recordingId), context.annotator(), heart, copyOfId);
      return beatSets
        .list(recordingId)
        .filter((set) => set.id === ownId)
        .map(summarizeBeatSet)[0];
    },
  ),
  'beats.edit': route(
    z.object({ beatSetId: id, label: line.min(1), remove: z.array(z.int()).readonly(), put: z.array(beat).readonly() }),
    (change, context) => context.study().edits.changeBeats(context.annotator(), change),
  ),
};

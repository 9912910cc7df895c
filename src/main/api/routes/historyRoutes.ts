import { z } from 'zod';
import { SEGMENT_KINDS } from '../../../core/beats/segments.ts';
import { listEdits } from '../../study/listEdits.ts';
import { route } from '../route.ts';
import { id, line } from '../schemas.ts';

const inRecording = z.object({ recordingId: id });
const segment = z.object({
  id: id.optional(),
  start: z.int(),
  end: z.int(),
  kind: z.enum(SEGMENT_KINDS),
  // Roomier than a line, since an imported note comes back with its segment when that is resized.
  note: z.string().max(10_000),
});

export const historyRoutes = {
  'segments.edit': route(
    inRecording.extend({
      label: line.min(1),
      remove: z.array(id).readonly(),
      put: z.array(segment).max(10_000).readonly(),
    }),
    (change, context) => context.study().edits.changeSegments(context.annotator(), change),
  ),

  'history.undo': route(inRecording, ({ recordingId }, context) =>
    context.study().edits.reverse('undo', recordingId, context.annotator()),
  ),
  'history.redo': route(inRecording, ({ recordingId }, context) =>
    context.study().edits.reverse('redo', recordingId, context.annotator()),
  ),
  'history.state': route(inRecording, ({ recordingId }, context) =>
    context.study().edits.undoState(recordingId, context.annotator()),
  ),
  'history.list': route(
    inRecording.extend({ offset: z.int().nonnegative().default(0), limit: z.int().min(1).max(500).default(100) }),
    (query, context) => listEdits(context.study(), context.annotator(), query),
  ),
  'history.revert': route(z.object({ editId: id }), ({ editId }, context) =>
    context.study().edits.revert(editId, context.annotator()),
  ),
};

import { resolve } from 'node:path';
import { z } from 'zod';
import { describeRecording, summarizeRecordings } from '../../study/summarizeRecordings.ts';
import type { RecordingDetail } from '../model.ts';
import { queueImports } from '../queueImports.ts';
import { route } from '../route.ts';
import { id, line, nothing, path, readOptions, recordingLabels, recordingState } from '../schemas.ts';

export const recordingRoutes = {
  'recordings.list': route(nothing, (_, context) => summarizeRecordings(context.study(), context.annotator())),
  /** A `brief` answer leaves each run's `review` empty. A day's can take megabytes, and no screen shows it. */
  'recordings.get': route(z.object({ id, brief: z.boolean().optional() }), (input, context): RecordingDetail => {
    const recording = describeRecording(context.study(), input.id, context.annotator());
    return input.brief ? { ...recording, runs: recording.runs.map((run) => ({ ...run, review: [] })) } : recording;
  }),
  'recordings.update': route(recordingLabels.extend({ id, name: line.min(1).optional() }), (input, context) => {
    context.study().recordings.update(input.id, input);
    return describeRecording(context.study(), input.id, context.annotator());
  }),
  'recordings.assign': route(
    z.object({
      ids: z.array(id).readonly(),
      state: recordingState.optional(),
      assignee: line.nullish(),
    }),
    ({ ids, ...assignment }, context) => context.study().recordings.assign(ids, assignment),
  ),
  'recordings.remove': route(z.object({ id }), (input, context) =>
    context.study().db.write(() => {
      context.jobs().dropFor(input.id);
      context.study().recordings.remove(input.id);
    }),
  ),
  'recordings.import': route(
    z.object({
      items: z.array(recordingLabels.extend({ path, readOptions: readOptions.optional() })),
      extract: z.boolean(),
    }),
    ({ items, extract }, context) => queueImports(context.jobs(), items, extract),
  ),
  'recordings.exportWfdb': route(
    z.object({ recordingId: id, fetalSetId: id, maternalSetId: id.nullish(), folder: path }),
    ({ folder, ...input }, context) => {
      const { recordingId } = input;
      // The job runs for no annotator, so blind mode must have its say here.
      for (const setId of [input.fetalSetId, input.maternalSetId]) if (setId) context.study().beatSets.get(setId);
      const title = `Export ${context.study().recordings.get(recordingId).name} as WFDB`;
      return context
        .jobs()
        .add([{ kind: 'export', input: { ...input, folder: resolve(folder) }, title, recordingId }])[0];
    },
  ),
  'segments.list': route(z.object({ recordingId: id }), ({ recordingId }, context) =>
    context.study().recordings.segments(recordingId),
  ),
};

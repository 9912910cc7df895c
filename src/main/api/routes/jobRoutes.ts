import { z } from 'zod';
import type { MethodDescription } from '../../../core/extraction/method.ts';
import { findMethod, METHODS } from '../../../core/extraction/methods.ts';
import { resolveSettings } from '../../../core/extraction/resolveSettings.ts';
import { extractJob } from '../../jobs/kinds/extractJob.ts';
import { type Route, route } from '../route.ts';
import { id, line, nothing, settings } from '../schemas.ts';

const someJobs = z.union([z.object({ id }), z.object({ ids: z.array(id).readonly() })]);

const forEachJob = (action: 'cancel' | 'retry' | 'dismiss'): Route<typeof someJobs, void> =>
  route(someJobs, (input, context) =>
    context.study().db.write(() => {
      for (const jobId of 'id' in input ? [input.id] : input.ids) context.jobs()[action](jobId);
    }),
  );

export const jobRoutes = {
  'methods.list': route(nothing, (): MethodDescription[] =>
    METHODS.map(({ extract, analyseBlock, ...description }) => description),
  ),
  'runs.start': route(
    z.object({ recordingIds: z.array(id), method: line, settings: settings.optional() }),
    (input, context) => {
      const request = { method: input.method, settings: resolveSettings(findMethod(input.method), input.settings) };
      return context
        .jobs()
        .add(input.recordingIds.map((recordingId) => extractJob(context.study(), { recordingId, ...request })));
    },
  ),
  'jobs.list': route(nothing, (_, context) =>
    context.hasStudy()
      ? context
          .jobs()
          .list()
          .map((job) => context.study().blindfold.visibleJob(job))
      : [],
  ),
  'jobs.cancel': forEachJob('cancel'),
  'jobs.retry': forEachJob('retry'),
  'jobs.dismiss': forEachJob('dismiss'),
};

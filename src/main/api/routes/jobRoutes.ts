import { z } from 'zod';
import type { MethodDescription } from '../../../core/extraction/method.ts';
import { ALL_METHODS } from '../../../neural/inference/allMethods.ts';
import { extractJob } from '../../jobs/kinds/extractJob.ts';
import { chooseInStudy } from '../../study/chooseInStudy.ts';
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
  'methods.list': route(nothing, (): MethodDescription[] => [...ALL_METHODS]),
  'runs.start': route(
    z.object({
      recordingIds: z.array(id),
      method: line,
      settings: settings.optional(),
      denoise: line.optional(),
      /** By the id of the network: the id of one of the study's models, or `shipped`. */
      models: z.record(line, line).optional(),
    }),
    async ({ recordingIds, ...wish }, context) => {
      const [study, jobs] = [context.study(), context.jobs()];
      const choice = { ...(await chooseInStudy(study, wish)), device: context.device() };
      return jobs.add(recordingIds.map((recordingId) => extractJob(study, { recordingId, ...choice })));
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

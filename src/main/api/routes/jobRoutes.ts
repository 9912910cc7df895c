import { z } from 'zod';
import type { MethodDescription } from '../../../core/extraction/method.ts';
import { findMethod, METHODS } from '../../../core/extraction/methods.ts';
import { resolveSettings } from '../../../core/extraction/resolveSettings.ts';
import { extractJob } from '../../jobs/kinds/extractJob.ts';
import { route } from '../route.ts';
import { id, line, nothing } from '../schemas.ts';

const settings = z.record(line, z.union([z.number(), z.string(), z.boolean()]));
const oneJob = z.object({ id });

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
  'jobs.list': route(nothing, (_, context) => (context.hasStudy() ? context.jobs().list() : [])),
  'jobs.cancel': route(oneJob, (job, context) => context.jobs().cancel(job.id)),
  'jobs.retry': route(oneJob, (job, context) => context.jobs().retry(job.id)),
  'jobs.dismiss': route(oneJob, (job, context) => context.jobs().dismiss(job.id)),
};

import { z } from 'zod';
import { type Excerpt, LONGEST_EXCERPT_S } from '../../../core/comparison/beatShapes.ts';
import { type ComparedRecording, WIDEST_TOLERANCE_MS } from '../../../core/comparison/comparison.ts';
import { compareRecording } from '../../compare/compareRecording.ts';
import { simulateJob } from '../../jobs/kinds/simulateJob.ts';
import { describeRecording } from '../../study/summarizeRecordings.ts';
import { openSource } from '../../tiles/openSource.ts';
import { route } from '../route.ts';
import { id, line, settings, signalSource } from '../schemas.ts';

/** A call answers after about this long with the rows that it has, so that a screen can show its progress. */
const ANSWER_AFTER_MS = 200;

const scoring = z.object({
  heart: z.enum(['fetal', 'maternal']),
  reference: z.string().nullable(),
  toleranceMs: z.number().positive().max(WIDEST_TOLERANCE_MS),
  skipUnverifiable: z.boolean(),
  skipUnusable: z.boolean(),
});

export const compareRoutes = {
  /** The rows of the first recordings, one at least. Ask again for the rest. */
  'compare.rows': route(
    z.object({ recordingIds: z.array(id).readonly(), scoring, waveforms: z.boolean() }),
    async (input, context) => {
      const [study, annotator, startMs] = [context.study(), context.annotator(), performance.now()];
      const rows: ComparedRecording[] = [];
      for (const recordingId of input.recordingIds) {
        const recording = describeRecording(study, recordingId, annotator);
        rows.push(await compareRecording(study, recording, input.scoring, input.waveforms));
        if (performance.now() - startMs > ANSWER_AFTER_MS) break;
      }
      return rows;
    },
  ),

  'compare.excerpt': route(
    z.object({ source: signalSource, startS: z.number().min(0), spanS: z.number().min(0).max(LONGEST_EXCERPT_S) }),
    ({ source, startS, spanS }, context): Excerpt => {
      const { rate, length, read } = openSource(context.study(), source);
      const [start, end] = [startS, startS + spanS].map((timeS) => Math.min(length, Math.round(timeS * rate)));
      return { rate, startS: start / rate, samples: read(start, end) };
    },
  ),

  'recordings.simulate': route(
    z.object({ seed: z.number(), preset: line, settings, extract: z.boolean() }),
    (input, context) => context.jobs().add([simulateJob(input)])[0],
  ),
};

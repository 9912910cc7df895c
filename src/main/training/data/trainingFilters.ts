import { z } from 'zod';

export const QUALITY_FILTERS = ['usable', 'graded', 'a'] as const;

/** Which of a study's curated stretches, and whose beats, may teach. */
export const trainingFilters = z.object({
  /** `usable`: all but quality C. `graded`: only what is marked A or B. `a`: only what is marked A. */
  quality: z.enum(QUALITY_FILTERS).default('usable'),
  /** Only the stretches that this annotator curated and, without `consensus`, only their beats. */
  annotator: z.string().min(1).optional(),
  /** Only the beats of a consensus. */
  consensus: z.boolean().default(false),
  /** Imported reference beats teach too, over the whole of their recording. */
  useReferences: z.boolean().default(false),
});

export type TrainingFilters = z.infer<typeof trainingFilters>;

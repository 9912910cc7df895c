/** The parts that several routes' inputs share. */
import { z } from 'zod';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { CHANNEL_ROLES } from '../../core/recording/recording.ts';

export const nothing = z.object({});
export const id = z.int().positive();
export const path = z
  .string()
  .min(1)
  .max(4096)
  .regex(/^[^\0]*$/);

/** One line of a user's text. */
export const line = z
  .string()
  .trim()
  .max(200)
  .regex(/^\P{Cc}*$/u, 'must be one line of text');

export const readOptions = z.object({
  rate: z.number().positive().optional(),
  unit: line.optional(),
  variable: z.string().optional(),
}) satisfies z.ZodType<ReadOptions>;

export const recordingState = z.enum(['new', 'in-review', 'done']);

export const recordingLabels = z.object({
  subject: line.optional(),
  gestationalAgeWeeks: z.number().min(0).max(50).nullable().optional(),
  roles: z.array(z.enum(CHANNEL_ROLES)).optional(),
});

export const settings = z.record(line, z.union([z.number(), z.string(), z.boolean()]));

export const signalSource = z.union([
  z.object({ recordingId: z.int().nonnegative(), channel: z.int().nonnegative(), filtered: z.boolean() }),
  z.object({ runId: z.int().nonnegative() }),
]);

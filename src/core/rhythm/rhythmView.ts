import * as z from 'zod/mini';
import { PAPER_SPEEDS_CM_PER_MIN } from './figures/ctgPaper.ts';
import { CALIPER_NAMES, type Calipers } from './shape/calipers.ts';

const choice = z.catch(z.nullable(z.int().check(z.positive())), null);

/** What a study keeps of the Rhythm screen for each recording and annotator. A field that is unfit takes its default. */
const RHYTHM_VIEW = z.object({
  cmPerMin: z.catch(z.literal(PAPER_SPEEDS_CM_PER_MIN), 1),
  /** Null where the annotator has not asked for a particular set or channel. */
  fetalSetId: choice,
  maternalSetId: choice,
  channel: choice,
  /** The calipers that the annotator moved, by `calipersKey`. */
  moved: z.catch(z.record(z.string(), z.partialRecord(z.enum(CALIPER_NAMES), z.number())), {}),
});

export type RhythmView = Omit<z.output<typeof RHYTHM_VIEW>, 'moved'> & { moved: Partial<Record<string, Calipers>> };

export function rhythmViewKey(recordingId: number): string {
  return `rhythm/${recordingId}`;
}

export function parseRhythmView(value: unknown): RhythmView {
  return RHYTHM_VIEW.safeParse(value).data ?? RHYTHM_VIEW.parse({});
}

/**
 * Calipers are timed from the beats' marks, which another method may put elsewhere in the QRS. So they belong to a
 * channel and to a set with its copies.
 */
export function calipersKey(
  sets: readonly { readonly id: number; readonly copiedFromId: number | null }[],
  setId: number,
  channel: number,
): string {
  const originalId = sets.find(({ id }) => id === setId)?.copiedFromId;
  return originalId ? calipersKey(sets, originalId, channel) : `${setId}/${channel}`;
}

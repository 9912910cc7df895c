import * as z from 'zod/mini';

const setId = z.nullable(z.number());

/** What is kept of the screen for each recording and annotator. A field that is absent or unfit takes its default. */
const SAVED_VIEW = z.object({
  startS: z.catch(z.number(), 0),
  spanS: z.catch(z.number(), () => USUAL_SPAN_S),
  cursorS: z.catch(z.number(), 0),
  heart: z.catch(z.enum(['fetal', 'maternal']), 'fetal'),
  /** Null where the annotator has not asked for a particular set. */
  chosenSetIds: z.catch(z.object({ fetal: setId, maternal: setId }), { fetal: null, maternal: null }),
  filtered: z.catch(z.boolean(), true),
  paperGrid: z.catch(z.boolean(), false),
  activeLaneId: z.catch(z.nullable(z.string()), null),
  hiddenLaneIds: z.catch(z.array(z.string()), []),
  gains: z.catch(z.record(z.string(), z.number().check(z.positive())), {}),
});

export type SavedView = z.output<typeof SAVED_VIEW>;

/** About fourteen fetal beats: enough to see the rhythm, with room for each beat's shape. */
export const USUAL_SPAN_S = 6;

export function savedViewKey(recordingId: number): string {
  return `review/${recordingId}`;
}

/** Keeps only the fields of a saved view. */
export function parseSavedView(value: unknown): SavedView {
  return SAVED_VIEW.safeParse(value).data ?? SAVED_VIEW.parse({});
}

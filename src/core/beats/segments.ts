/** Quality A: the beat's shape is readable. B: only the beats are. C: unusable. */
export const SEGMENT_KINDS = [
  'quality-a',
  'quality-b',
  'quality-c',
  'movement',
  'contraction',
  'curated',
  'note',
] as const;
export type SegmentKind = (typeof SEGMENT_KINDS)[number];

/** A labelled stretch `[start, end)`, in samples at the recording's rate. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  readonly kind: SegmentKind;
  readonly note: string;
}

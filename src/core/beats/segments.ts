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

/** Stands in for the annotator of segments that came with a recording. Whoever changes one makes it theirs. */
export const IMPORTED = 'imported';

export function isQuality({ kind }: Pick<Segment, 'kind'>): boolean {
  return kind.startsWith('quality-');
}

type Span = Pick<Segment, 'start' | 'end'>;

export function segmentsOverlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** What is left of a segment outside some stretches, in order of time. */
export function segmentOutside<Whole extends Span>(segment: Whole, stretches: readonly Span[]): Whole[] {
  const pieces: Whole[] = [];
  let { start } = segment;
  for (const cut of stretches.filter((each) => segmentsOverlap(each, segment)).sort((a, b) => a.start - b.start)) {
    if (cut.start > start) pieces.push({ ...segment, start, end: cut.start });
    start = Math.max(start, cut.end);
  }
  return start < segment.end ? [...pieces, { ...segment, start }] : pieces;
}

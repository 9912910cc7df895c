import { IMPORTED, isQuality } from '../../../core/beats/segments.ts';
import type { StoredSegment } from '../../../main/api/model.ts';
import type { Bar, Lane, Overlay } from '../../strip/lanes.ts';
import type { Stretch } from '../../strip/Viewport.ts';
import type { Review } from '../Review.ts';
import { KINDS } from './segmentKinds.ts';

export const SEGMENT_ROW = 'segments';
/** More would take the signal's room. Segments beyond them overlap in the last, and the list tells them apart. */
const MOST_TIERS = 4;
const LONGEST_LABEL = 200;

export interface SegmentRow extends Lane {
  readonly bars: readonly (Bar & { readonly segment: StoredSegment })[];
  readonly tiers: number;
}

export function stretchOf({ start, end }: StoredSegment, { state }: Review): Stretch {
  return { startS: start / state.recording.rate, endS: end / state.recording.rate };
}

export function mayChange({ annotator }: StoredSegment, review: Review): boolean {
  return annotator === review.annotator || annotator === IMPORTED;
}

/** Qualities take the top tier where they can, so that they read as one band. */
export function segmentRow(
  segments: readonly StoredSegment[],
  review: Review,
  selectedId: number | null = null,
): SegmentRow {
  const ends: number[] = [];
  const barsOf = (some: readonly StoredSegment[]): SegmentRow['bars'] => {
    const firstTier = ends.length;
    return some.map((segment) => {
      let tier = firstTier;
      while (ends[tier] > segment.start) tier++;
      ends[tier] = segment.end;
      const { label, colour } = KINDS[segment.kind];
      const owner = segment.annotator === review.annotator ? '' : ` (${segment.annotator})`;
      return {
        ...stretchOf(segment, review),
        segment,
        colour,
        label: `${label}${owner}${segment.note && `: ${segment.note.slice(0, LONGEST_LABEL)}`}`,
        tier: Math.min(tier, MOST_TIERS - 1),
        selected: segment.id === selectedId,
      };
    });
  };
  const bars = [...barsOf(segments.filter(isQuality)), ...barsOf(segments.filter((each) => !isQuality(each)))];
  return { id: SEGMENT_ROW, label: 'Segments', bars, tiers: Math.max(1, Math.min(MOST_TIERS, ends.length)) };
}

/** An unusable stretch is greyed in all lanes, and the selected segment's ends run through them. */
export function segmentOverlays(review: Review): Overlay[] {
  return review.segments.flatMap((segment) => {
    const isSelected = segment.id === review.state.segmentId;
    if (!isSelected && segment.kind !== 'quality-c') return [];
    const { startS, endS } = stretchOf(segment, review);
    const { colour } = KINDS[segment.kind];
    const ends = isSelected ? [startS, endS].map((atS) => ({ startS: atS, endS: atS, colour, dashed: true })) : [];
    return segment.kind === 'quality-c' ? [{ startS, endS, colour: 'muted' as const }, ...ends] : ends;
  });
}

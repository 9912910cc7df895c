import { type Segment, segmentOutside } from '../beats/segments.ts';
import { BLOCK_S } from './blockBeats.ts';

export type Quality = 'quality-a' | 'quality-b' | 'quality-c';

/** Each grade covers this long: at least two beats, even in a deep deceleration. */
export const GRADE_S = 2;

export interface QualityRun {
  readonly startS: number;
  readonly endS: number;
  readonly kind: Quality;
}

/** Joins the grades of blocks, given by the blocks' numbers, into runs of one quality, in order of time. */
export function qualityRuns(gradesByBlock: Iterable<readonly [number, readonly Quality[]]>): QualityRun[] {
  const runs: { startS: number; endS: number; kind: Quality }[] = [];
  for (const [block, grades] of [...gradesByBlock].sort(([a], [b]) => a - b)) {
    for (const [i, kind] of grades.entries()) {
      const startS = block * BLOCK_S + i * GRADE_S;
      const last = runs.at(-1);
      if (last?.kind === kind && last.endS === startS) last.endS += GRADE_S;
      else runs.push({ startS, endS: startS + GRADE_S, kind });
    }
  }
  return runs;
}

/** The runs as segments, cut to the samples `[start, end)` and left out wherever one of `marked` lies. */
export function qualitySegments(
  runs: readonly QualityRun[],
  { start, end, rate, note }: Omit<Segment, 'kind'> & { rate: number },
  marked: readonly Segment[],
): Segment[] {
  return runs.flatMap(({ startS, endS, kind }) =>
    segmentOutside(
      { start: Math.max(start, Math.round(startS * rate)), end: Math.min(end, Math.round(endS * rate)), kind, note },
      marked,
    ),
  );
}

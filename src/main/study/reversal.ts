/**
 * How much of an edit can be reversed in the study as it is now. An edit falls into parts, and a part is reversed only
 * if all of it still stands as the edit left it. So no later work is ever overwritten.
 */
import { isQuality, segmentsOverlap } from '../../core/beats/segments.ts';
import type { Edit, LoggedBeat, StoredSegment } from '../api/model.ts';
import { isSameSegment } from './SegmentTable.ts';

/** It takes the things `before` away, and puts those `after` in. */
interface Part<Thing> {
  readonly before: readonly Thing[];
  readonly after: readonly Thing[];
}

export interface Reversal<Thing> extends Part<Thing> {
  /** How many parts of the edit stay as they are now. */
  readonly keptCount: number;
}

export function isSameBeat(a: LoggedBeat | undefined, b: LoggedBeat | undefined): boolean {
  return a?.confidence === b?.confidence && a?.flag === b?.flag && a?.sourceSetId === b?.sourceSetId;
}

/** `hasNewNeighbour` tells whether a later edit has marked the same heartbeat again, close to a sample. */
export function reverseBeats(
  edit: Edit,
  beatAt: (sample: number) => LoggedBeat | undefined,
  hasNewNeighbour: (sample: number) => boolean,
): Reversal<LoggedBeat> {
  return reverse(
    beatParts(edit.before.beats, edit.after.beats),
    ({ before, after }) =>
      after.every((beat) => isSameBeat(beat, beatAt(beat.sample))) &&
      before.every(({ sample }) => sample === after[0]?.sample || (!beatAt(sample) && !hasNewNeighbour(sample))),
  );
}

export function reverseSegments(edit: Edit, current: readonly StoredSegment[]): Reversal<StoredSegment> {
  const byId = new Map(current.map((segment) => [segment.id, segment]));
  return reverse(segmentParts(edit.before.segments, edit.after.segments), ({ before, after }) => {
    const ids = new Set(after.map(({ id }) => id));
    const isCovered = (segment: StoredSegment): boolean =>
      segment.annotator === edit.annotator &&
      isQuality(segment) &&
      current.some(
        (other) =>
          !ids.has(other.id) &&
          other.annotator === edit.annotator &&
          isQuality(other) &&
          segmentsOverlap(other, segment),
      );
    return (
      after.every((segment) => isSameSegment(segment, byId.get(segment.id))) &&
      before.every((segment) => (ids.has(segment.id) || !byId.has(segment.id)) && !isCovered(segment))
    );
  });
}

function reverse<Thing>(parts: readonly Part<Thing>[], stands: (part: Part<Thing>) => boolean): Reversal<Thing> {
  const reversed = parts.filter(stands);
  return {
    before: reversed.flatMap(({ after }) => after),
    after: reversed.flatMap(({ before }) => before),
    keptCount: parts.length - reversed.length,
  };
}

/** Each beat is a part. An edit that took away as many as it added moved them: each old place goes with its new one. */
function beatParts(before: readonly LoggedBeat[], after: readonly LoggedBeat[]): Part<LoggedBeat>[] {
  const [old, next] = [before, after].map((beats) => new Map(beats.map((beat) => [beat.sample, beat])));
  const gone = before.filter(({ sample }) => !next.has(sample));
  const added = after.filter(({ sample }) => !old.has(sample));
  const inPlace = before.flatMap((beat) => {
    const changed = next.get(beat.sample);
    return changed ? { before: [beat], after: [changed] } : [];
  });
  const others =
    gone.length === added.length
      ? gone.map((beat, i) => ({ before: [beat], after: [added[i]] }))
      : [
          ...gone.map((beat) => ({ before: [beat], after: [] })),
          ...added.map((beat) => ({ before: [], after: [beat] })),
        ];
  const sampleOf = (part: Part<LoggedBeat>): number => (part.before[0] ?? part.after[0]).sample;
  return [...inPlace, ...others].sort((a, b) => sampleOf(a) - sampleOf(b));
}

/** Segments that overlap are one part, such as a new quality and the one that it cut in two. */
function segmentParts(before: readonly StoredSegment[], after: readonly StoredSegment[]): Part<StoredSegment>[] {
  const extents = [...Map.groupBy([...before, ...after], ({ id }) => id)]
    .map(([id, versions]) => ({
      id,
      start: Math.min(...versions.map(({ start }) => start)),
      end: Math.max(...versions.map(({ end }) => end)),
    }))
    .sort((a, b) => a.start - b.start);
  const groups: Set<number>[] = [];
  let reach = -Infinity;
  for (const { id, start, end } of extents) {
    if (start >= reach) groups.push(new Set());
    groups[groups.length - 1].add(id);
    reach = Math.max(reach, end);
  }
  return groups.map((ids) => ({
    before: before.filter(({ id }) => ids.has(id)),
    after: after.filter(({ id }) => ids.has(id)),
  }));
}

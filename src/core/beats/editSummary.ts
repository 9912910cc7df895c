import type { Beat } from './beats.ts';
import type { Segment } from './segments.ts';

interface Things {
  readonly beats: readonly Beat[];
  readonly segments: readonly Segment[];
}

/** An undo or a redo carries the label of the edit that it began with. A revert's label says what it is. */
export function describeEdit({ kind, label }: { kind: string; label: string }): string {
  return kind === 'undo' ? `Undo: ${label}` : kind === 'redo' ? `Redo: ${label}` : label;
}

/** The first and last sample of what an edit put in, or else of what it took away. */
export function placeOfEdit({ before, after }: { before: Things; after: Things }): [number, number] | null {
  const { beats, segments } = after.beats.length + after.segments.length > 0 ? after : before;
  const samples = Float64Array.from([
    ...beats.map(({ sample }) => sample),
    ...segments.flatMap(({ start, end }) => [start, end - 1]),
  ]).sort();
  return samples.length > 0 ? [samples[0], samples[samples.length - 1]] : null;
}

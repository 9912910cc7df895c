import type { Segment } from '../../core/beats/segments.ts';
import { planFrames } from '../../core/formats/framePlan.ts';
import type { Recording } from '../../core/recording/recording.ts';

/** `[start, end)`, in samples at the recording's rate. */
export type Stretch = Pick<Segment, 'start' | 'end'>;

/** Anything shorter holds no interval between two of the mother's beats, and is a slip of the mouse. */
export const SHORTEST_STRETCH_S = 1;

/** What any annotator curated, joined where it overlaps or touches, and narrowed to where all channels have a sample. */
export function curatedStretches(recording: Recording, segments: readonly Segment[]): Stretch[] {
  const joined: { start: number; end: number }[] = [];
  for (const { start, end } of segments.filter(({ kind }) => kind === 'curated').sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else joined.push({ start, end });
  }
  const frame = planFrames(recording).frameSamples;
  return joined
    .map(({ start, end }) => ({
      start: frame * Math.ceil(start / frame),
      end: frame * Math.floor(Math.min(end, recording.length) / frame),
    }))
    .filter(({ start, end }) => end - start >= SHORTEST_STRETCH_S * recording.rate);
}

/** The segments that reach into a stretch, cut to it and counted from its start. Repeats are left out. */
export function segmentsWithin(segments: readonly Segment[], stretch: Stretch): Segment[] {
  const cut = segments
    .map(({ start, end, kind, note }) => ({
      start: Math.max(start, stretch.start) - stretch.start,
      end: Math.min(end, stretch.end) - stretch.start,
      kind,
      note,
    }))
    .filter(({ start, end }) => end > start);
  return [...new Map(cut.map((segment) => [JSON.stringify(segment), segment])).values()];
}

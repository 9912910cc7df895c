import { type Beats, firstAtOrAfter } from '../beats/beats.ts';
import { isReviewed } from '../beats/reviewed.ts';
import { planBlocks, type Span } from '../extraction/blocks/block.ts';

/** A block of extraction, with the samples for which it speaks: up to the middle of each overlap. */
export interface ReviewBlock extends Span {
  readonly own: Span;
}

export function reviewBlocks(length: number, rate: number): ReviewBlock[] {
  const spans = planBlocks(length, rate);
  const cuts = [0, ...spans.slice(1).map(({ start }, i) => Math.round((start + spans[i].end) / 2)), length];
  return spans.map((span, i) => ({ ...span, own: { start: cuts[i], end: cuts[i + 1] } }));
}

/** The beats within a span, at their samples in the recording. It copies nothing. */
export function beatsWithin({ rate, samples, confidence, flags }: Beats, { start, end }: Span): Beats {
  const range = [firstAtOrAfter(samples, start), firstAtOrAfter(samples, end)];
  return {
    rate,
    samples: samples.subarray(...range),
    confidence: confidence.subarray(...range),
    flags: flags.subarray(...range),
  };
}

/** The times of the beats within a span, counted from its start. */
export function timesWithin(beats: Beats, span: Span): number[] {
  return Array.from(beatsWithin(beats, span).samples, (sample) => (sample - span.start) / beats.rate);
}

export function reviewedTimesWithin(beats: Beats, span: Span): number[] {
  const { flags } = beatsWithin(beats, span);
  return timesWithin(beats, span).filter((_, i) => isReviewed(flags[i]));
}

/** Whether two sets have the same beats, with the same flags, within a span. */
export function sameWithin(first: Beats, second: Beats, span: Span): boolean {
  if (first === second) return true;
  const [a, b] = [beatsWithin(first, span), beatsWithin(second, span)];
  if (a.samples.length !== b.samples.length) return false;
  for (let i = 0; i < a.samples.length; i++) {
    if (a.samples[i] !== b.samples[i] || a.flags[i] !== b.flags[i] || a.confidence[i] !== b.confidence[i]) return false;
  }
  return true;
}

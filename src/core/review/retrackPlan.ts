import { planBlocks, type Span } from '../extraction/blocks/block.ts';

export type Reach = 'minute' | 'recording';

export interface RetrackStep {
  readonly block: Span;
  /** The part of the block that may change. */
  readonly span: Span;
}

/** At a block's cut edge the filters ring, and the rhythm is known from one side only. */
const EDGE_S = 1;

/**
 * The blocks to re-track, from the cursor outward. Each then starts with the beats that its neighbour found in their
 * overlap, so a few marks can carry through a long silence.
 */
export function retrackPlan(
  { length, rate }: { length: number; rate: number },
  cursorS: number,
  reach: Reach,
): RetrackStep[] {
  const blocks = planBlocks(length, rate);
  const middle = ({ start, end }: Span): number => Math.round((start + end) / 2);
  // Only a few places are offered for the minute, so that its filtered signal is mostly at hand from the last time.
  const straddling = blocks.slice(1).map((block, i) => ({ start: middle(blocks[i]), end: middle(block) }));
  const distance = (block: Span): number => Math.abs(middle(block) - cursorS * rate);
  const ordered = (reach === 'minute' ? [...blocks, ...straddling] : blocks).sort((a, b) => distance(a) - distance(b));
  const edge = Math.round(EDGE_S * rate);
  return (reach === 'minute' ? ordered.slice(0, 1) : ordered).map((block) => ({
    block,
    span: { start: block.start > 0 ? block.start + edge : 0, end: block.end < length ? block.end - edge : length },
  }));
}

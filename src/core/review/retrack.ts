import type { BeatChange } from '../beats/beatChange.ts';
import { type Beat, type Beats, beatsFromList, Flag, listBeats, hasNear } from '../beats/beats.ts';
import type { Span } from '../extraction/blocks/block.ts';
import { MATCH_TOLERANCE_S } from '../scoring/matchBeats.ts';
import type { FetalResidual } from './fetalResidual.ts';
import { proposeChange } from './proposeChange.ts';
import { retrackBlock } from './retrackBlock.ts';
import { beatsWithin, timesWithin } from './reviewBlocks.ts';

/** What a person did to a set, beyond what its flags show. */
export interface HandEdits {
  /** The samples at which they put a beat. */
  readonly placed: readonly number[];
  /** The samples from which they took one away. */
  readonly emptied: readonly number[];
}

/** An edit whose label starts with this is the tracker's work, though a person accepted it. */
export const RETRACK_LABEL = 'Re-track';

/** The change that re-tracking a block proposes within `span`. It touches no beat that a person set or flagged. */
export function retrack(residual: FetalResidual, block: Span, span: Span, beats: Beats, hand: HandEdits): BeatChange {
  const { rate } = beats;
  const placed = new Set(hand.placed);
  const isFixed = ({ flag, sample }: Beat): boolean => flag !== Flag.Unreviewed || placed.has(sample);
  const anchors = beatsFromList(listBeats(beatsWithin(beats, block)).filter(isFixed), rate);
  const isNear = (samples: ArrayLike<number>, sample: number): boolean =>
    hasNear(samples, sample, MATCH_TOLERANCE_S * rate);
  // Deleting one of two marks on a beat does not deny the beat.
  const emptied = hand.emptied
    .filter((sample) => sample >= block.start && sample < block.end && !isNear(beats.samples, sample))
    .sort((a, b) => a - b);
  const proposed = retrackBlock(residual, timesWithin(beats, block), {
    anchorsS: timesWithin(anchors, block),
    emptiedS: emptied.map((sample) => (sample - block.start) / rate),
  });
  const { remove, put } = proposeChange(beats, { beats: proposed, block }, span, isFixed);
  return { remove, put: put.filter(({ sample }) => !isNear(emptied, sample)) };
}

import type { BeatChange } from '../beats/beatChange.ts';
import { type Beat, type Beats, Flag, listBeats } from '../beats/beats.ts';
import type { Span } from '../extraction/blocks/block.ts';
import type { TimedBeat } from '../extraction/tracking/likelyBeats.ts';
import { REFRACTORY_S } from './anchorEvidence.ts';
import { beatsWithin } from './reviewBlocks.ts';

/** A mark this near to a proposed beat is on its QRS, and is left where it is. */
const SAME_BEAT_S = 0.03;
/** A proposal vouches for the space between two of its beats if they are no further apart than this (50 bpm). */
const VOUCHED_GAP_S = 1.2;

export interface Proposal {
  /** Times count from `block.start`. */
  readonly beats: readonly TimedBeat[];
  readonly block: Span;
}

/**
 * The change that brings the beats within a span into line with a proposal. It leaves the fixed beats alone, and also
 * those where the proposal is silent: a signal that shows no beat does not show a mark to be wrong.
 */
export function proposeChange(
  beats: Beats,
  { beats: timed, block }: Proposal,
  span: Span,
  isFixed: (beat: Beat) => boolean,
): BeatChange {
  const { rate } = beats;
  const proposed = timed.map(({ timeS, confidence }): Beat => {
    const sample = Math.min(block.end - 1, Math.max(block.start, block.start + Math.round(timeS * rate)));
    return { sample, confidence, flag: Flag.Unreviewed };
  });
  const present = listBeats(beatsWithin(beats, { start: span.start - rate, end: span.end + rate }));
  const near = (list: readonly Beat[], { sample }: Beat, reachS: number): Beat[] =>
    list
      .filter((other) => Math.abs(other.sample - sample) <= reachS * rate)
      .sort((a, b) => Math.abs(a.sample - sample) - Math.abs(b.sample - sample));
  const isInside = ({ sample }: Beat): boolean => sample >= span.start && sample < span.end;
  const isVouched = ({ sample }: Beat): boolean => {
    const next = proposed.findIndex((beat) => beat.sample > sample);
    return next > 0 && proposed[next].sample - proposed[next - 1].sample <= VOUCHED_GAP_S * rate;
  };

  const kept = new Set(present.filter(isFixed));
  const added = proposed.filter((beat) => {
    if (near(present, beat, REFRACTORY_S).some(isFixed)) return false;
    const [same] = near(present, beat, SAME_BEAT_S);
    if (same) kept.add(same);
    return !same && isInside(beat);
  });
  const staying = [...kept, ...added];
  const isDisplaced = (beat: Beat): boolean => near(added, beat, REFRACTORY_S).length > 0;
  // If the proposed beat near a mark lies outside the span, the mark is left for the change that puts that one in.
  const isSurplus = (beat: Beat): boolean =>
    near(staying, beat, REFRACTORY_S).length > 0 ||
    (isVouched(beat) && near(proposed, beat, REFRACTORY_S).every(isInside));
  const removed = present.filter((beat) => !kept.has(beat) && (isInside(beat) ? isSurplus(beat) : isDisplaced(beat)));
  return { remove: removed.map(({ sample }) => sample), put: added };
}

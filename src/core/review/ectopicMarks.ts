import { nearestIndex } from '../beats/beats.ts';
import { findEctopics, type Tracked } from '../extraction/tracker/findEctopics.ts';
import { TRACK_RATE } from '../extraction/tracker/noiseModel.ts';
import type { TimedBeat } from '../extraction/tracking/likelyBeats.ts';
import { MATCH_TOLERANCE_S } from '../scoring/matchBeats.ts';

/** A mark stands in for the beat network's vote, in nats, and its absence for a vote against. */
const MARK_VOTE = 3;

/** The marks that a train through the matched filter's evidence leaves out, and that lie on ventricular beats. */
export function ectopicMarks(
  marksS: readonly number[],
  train: readonly TimedBeat[],
  signal: Omit<Tracked, 'votes'>,
): number[] {
  const votes = new Float64Array(signal.noise.length).fill(-MARK_VOTE);
  for (const markS of marksS) votes[Math.round(markS * TRACK_RATE)] = MARK_VOTE;
  return findEctopics(train, { ...signal, votes }).flatMap(({ timeS }) => {
    const markS = marksS[nearestIndex(marksS, timeS)];
    return Math.abs(markS - timeS) < MATCH_TOLERANCE_S ? [markS] : [];
  });
}

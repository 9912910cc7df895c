import { clamp } from '../../signal/statistics.ts';
import { addScaled, indexOfMax, movingMean } from '../../signal/vectors.ts';
import type { CleanChannel } from '../cleanChannels.ts';
import { P_WAVE_S } from '../maternalLock.ts';
import { TRACK_RATE } from './noiseModel.ts';

/** The beat network: for each channel and each sample at `TRACK_RATE`, the chance that an R peak is `NEAR`. */
export type WeighBeats = (
  channels: readonly CleanChannel[],
  residuals: readonly CleanChannel[],
) => Promise<Float64Array[]>;

/** In samples to each side: channels peak on different waves of one QRS. */
export const NEAR = 3;
/** The chance of that at any moment, at 140 bpm. */
export const USUAL_CHANCE = ((2 * NEAR + 1) / TRACK_RATE) * (140 / 60);
/** Single precision can tell no smaller chance from certainty. */
const LEAST_CHANCE = 1e-6;

/** A channel counts not at all, and in full, at these mean squares of its chances. Clear beats give about 0.05. */
const SEEN = [0.015, 0.035];
const SEEN_REACH_S = 5;
/** The matched filter has weighed the same signal, so the votes do not count in full beside it. */
const VOTE_SHARE = 0.5;
/** Within this many samples of an end a QRS is cut short, and the network would deny it. */
const CUT_QRS = 8;
/** A train is moved onto the votes by no more than this many samples, and only for this many nats a beat. */
const FARTHEST_MOVE = 10;
const LEAST_VOTE = 1;

/**
 * The votes of all channels together: the log-likelihood ratio of a beat at each sample. A channel counts by how
 * clearly the network sees a heartbeat on it. Where it sees none, its "no" is worth nothing: the beats may be faint,
 * or of a shape that it never learnt, and the matched filter can find both.
 */
export function poolVotes(chances: readonly Float64Array[], maternalS: readonly number[]): Float64Array {
  const [votes, weights] = [0, 1].map(() => new Float64Array(chances[0].length));
  const usualOdds = Math.log(USUAL_CHANCE / (1 - USUAL_CHANCE));
  for (const channel of chances) {
    const own = withoutEchoes(channel, maternalS);
    const squares = new Float64Array(own.length);
    for (let i = 0; i < own.length; i++) squares[i] = own[i] * own[i];
    const seen = movingMean(squares, SEEN_REACH_S * TRACK_RATE);
    for (let i = 0; i < votes.length; i++) {
      const weight = Math.min(1, (seen[i] - SEEN[0]) / (SEEN[1] - SEEN[0]));
      if (weight <= 0) continue;
      const chance = clamp(channel[i], LEAST_CHANCE, 1 - LEAST_CHANCE);
      const odds = Math.log(chance / (1 - chance)) - usualOdds;
      votes[i] += weight * (odds > 0 ? (odds * own[i]) / channel[i] : odds);
      weights[i] += weight;
    }
  }
  // Channels share much of their noise, so four of them count for two.
  for (let i = 0; i < votes.length; i++) if (weights[i] > 1) votes[i] /= Math.sqrt(weights[i]);
  return votes.fill(0, 0, CUT_QRS).fill(0, -CUT_QRS);
}

/** Less what comes again in the mother's cycles on both sides. The network sees one cycle, and can take her P wave for a beat. */
function withoutEchoes(chances: Float64Array, maternalS: readonly number[]): Float64Array {
  const own = chances.slice();
  if (maternalS.length < 3) return own;
  const starts = maternalS.map((timeS) => Math.round((timeS - P_WAVE_S) * TRACK_RATE));
  starts.forEach((start, k) => {
    const [before, after] = [starts[k - 1] ?? starts[k + 2], starts[k + 1] ?? starts[k - 2]].map((at) => at - start);
    const from = Math.max(0, start, -before, -after);
    const to = Math.min(starts[k + 1] ?? Infinity, own.length - Math.max(0, before, after));
    for (let i = from; i < to; i++) own[i] -= Math.min(chances[i], chances[i + before], chances[i + after]);
  });
  return own;
}

/** Adds the votes to the matched filter's evidence, in place. */
export function withVotes(evidence: Float64Array, votes: Float64Array): Float64Array {
  return addScaled(evidence, votes, VOTE_SHARE);
}

/** Moves a train that follows another wave of the QRS onto the one that the network marks, so that the two add up. */
export function onVotes(timesS: readonly number[], votes: Float64Array): readonly number[] {
  const totals = new Float64Array(2 * FARTHEST_MOVE + 1);
  for (const timeS of timesS) {
    const first = Math.round(timeS * TRACK_RATE) - FARTHEST_MOVE;
    for (let k = 0; k < totals.length; k++) totals[k] += votes[first + k] ?? 0;
  }
  const best = indexOfMax(totals);
  if (totals[best] < LEAST_VOTE * timesS.length) return timesS;
  return timesS.map((timeS) => timeS + (best - FARTHEST_MOVE) / TRACK_RATE);
}

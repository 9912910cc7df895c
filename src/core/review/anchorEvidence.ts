import { TRACK_RATE } from '../extraction/tracker/noiseModel.ts';
import { MATCH_TOLERANCE_S } from '../scoring/matchBeats.ts';

/** What a person has settled. Times count from the block's start. */
export interface Corrections {
  /** There is a beat at each. */
  readonly anchorsS: readonly number[];
  /** There is none at any. */
  readonly emptiedS: readonly number[];
}

/** No heart beats twice within this time. */
export const REFRACTORY_S = 0.2;
/** Evidence under this, in nats, makes no candidate: it is the floor of every lattice over anchored evidence. */
export const RULED_OUT = -40;
/** More than any silence or odd interval costs, so that every train passes through every anchor. */
const ANCHOR_GAIN = 40;
/** A person may mark another wave of the QRS than the filter does. */
const ANCHOR_REACH_S = 0.016;

/** The evidence of a beat at each sample, made certain wherever a person has decided. */
export function anchorEvidence(evidence: Float64Array, { anchorsS, emptiedS }: Corrections): Float64Array {
  const shaped = evidence.slice();
  const around = (timeS: number, reachS: number): [from: number, to: number] => [
    Math.max(0, Math.ceil((timeS - reachS) * TRACK_RATE)),
    Math.max(0, Math.min(shaped.length, Math.floor((timeS + reachS) * TRACK_RATE) + 1)),
  ];
  for (const timeS of emptiedS) shaped.fill(RULED_OUT, ...around(timeS, MATCH_TOLERANCE_S));
  for (const timeS of anchorsS) shaped.fill(RULED_OUT, ...around(timeS, REFRACTORY_S));
  for (const timeS of anchorsS) {
    const [from, to] = around(timeS, ANCHOR_REACH_S);
    for (let i = from; i < to; i++) {
      shaped[i] = ANCHOR_GAIN + Math.max(-5, evidence[i]) - 4 * ((i / TRACK_RATE - timeS) / ANCHOR_REACH_S) ** 2;
    }
  }
  return shaped;
}

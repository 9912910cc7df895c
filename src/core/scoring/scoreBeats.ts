import type { Beats } from '../beats/beats.ts';
import { MATCH_TOLERANCE_S, matchBeats } from './matchBeats.ts';

/** Rates are in percent. A rate with nothing to count is 0. */
export interface BeatScore {
  readonly tp: number;
  readonly fp: number;
  readonly fn: number;
  readonly sensitivity: number;
  readonly ppv: number;
  readonly f1: number;
}

export function scoreBeats(reference: Beats, test: Beats, toleranceS = MATCH_TOLERANCE_S): BeatScore {
  const { pairs, missed, extra } = matchBeats(reference, test, toleranceS);
  const [tp, fp, fn] = [pairs.length, extra.length, missed.length];
  return {
    tp,
    fp,
    fn,
    sensitivity: percent(tp, tp + fn),
    ppv: percent(tp, tp + fp),
    f1: percent(2 * tp, 2 * tp + fp + fn),
  };
}

function percent(part: number, whole: number): number {
  return whole > 0 ? (100 * part) / whole : 0;
}
